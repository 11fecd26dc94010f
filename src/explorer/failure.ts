import { SartreError } from "../errors.js";

/** The library's own words for a user's mistake. Anything else is named a defect. */
export function messageOf(error: unknown): string {
  return error instanceof SartreError ? error.message : `This is a defect of Sartre: ${String(error)}`;
}
