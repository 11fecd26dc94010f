/** Everything that the library says goes through one of these. Messages carry no final newline. */
export interface Logger {
  /** Output that the caller asked for, such as `list()`. */
  print(text: string): void;
  /** A choice that was made for the user, or a setting that has no effect. */
  notice(message: string): void;
  /** Something that may make the results wrong. */
  warning(message: string): void;
}

export const consoleLogger: Logger = Object.freeze({
  print: (text: string): void => console.log(text),
  notice: (message: string): void => console.error(`Notice: ${message}`),
  warning: (message: string): void => console.error(`Warning: ${message}`),
});

export const silentLogger: Logger = Object.freeze({
  print: (): void => {},
  notice: (): void => {},
  warning: (): void => {},
});

/** A logger that passes everything on, and keeps the warnings and notices for a page. */
export class RecordingLogger implements Logger {
  readonly warnings: string[] = [];
  readonly notices: string[] = [];

  constructor(private readonly next: Logger) {}

  print(text: string): void {
    this.next.print(text);
  }

  notice(message: string): void {
    this.notices.push(message);
    this.next.notice(message);
  }

  warning(message: string): void {
    this.warnings.push(message);
    this.next.warning(message);
  }
}
