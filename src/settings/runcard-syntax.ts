import { SartreError } from "../errors.js";
import { shown } from "./validation.js";

const COMMENT = /#|\/\//;
const QUOTE_FAMILIES = ['"“”„', "'‘’‚"];
const JSON_STRING = /^json("(?:[^"\\]|\\.)*")/s;
/** Zero-width and direction marks, which come with text pasted from a web page. */
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const LEADING_BLANKS = new RegExp(`^(?:\\s|${INVISIBLE.source})*`);

export interface ValueText {
  readonly text: string;
  /** A comment began with no space before it, as it would inside a URL. */
  readonly isCutShort: boolean;
}

export function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, "");
}

function isOnlyComment(text: string): boolean {
  return /^(?:$|#|\/\/)/.test(text.replace(LEADING_BLANKS, ""));
}

/** The name, and all that follows the = or :. Undefined for a line with no statement. */
export function splitStatement(line: string): [name: string, rest: string] | undefined {
  const code = withoutInvisible(line.split(COMMENT, 1)[0]).trim();
  // Some Windows tools end a file with Ctrl-Z.
  if (code === "" || code === "\x1a") return undefined;
  if (code.search(/[=:]/) < 1) throw new SartreError(`expected "name = value", not ${shown(code)}`);
  const separator = line.search(/[=:]/);
  return [withoutInvisible(line.slice(0, separator)).trim(), line.slice(separator + 1)];
}

function jsonText(source: string): string {
  const match = JSON_STRING.exec(source);
  try {
    if (match && isOnlyComment(source.slice(match[0].length))) return JSON.parse(match[1]);
  } catch {
    // A bad escape gets the same message as a missing quote.
  }
  throw new SartreError(`${shown(source)} is not a valid JSON string`);
}

function quotedText(source: string, quotes: string): string {
  for (let end = 1; end < source.length; end++) {
    if (quotes.includes(source[end]) && isOnlyComment(source.slice(end + 1))) return source.slice(1, end);
  }
  throw new SartreError(`the value ${shown(source)} must end with its closing quote`);
}

/** What follows the = or :, without its quotes and its comment. */
export function valueText(rest: string): ValueText {
  const source = rest.replace(LEADING_BLANKS, "");
  if (source.startsWith('json"')) return { text: jsonText(source), isCutShort: false };
  const quotes = QUOTE_FAMILIES.find((family) => source !== "" && family.includes(source[0]));
  if (quotes) return { text: quotedText(source, quotes), isCutShort: false };
  const [code] = source.split(COMMENT, 1);
  return { text: withoutInvisible(code).trim(), isCutShort: code !== source && /\S$/.test(code) };
}

/** The inverse of `valueText`, on one line. */
export function quoteText(text: string): string {
  if (/^[\w.,+@%/-]+$/.test(text) && !COMMENT.test(text)) return text;
  if (!/["“”„\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(text)) return `"${text}"`;
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `json${JSON.stringify(text).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, escaped)}`;
}
