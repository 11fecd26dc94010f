export interface DecodedLine {
  readonly text: string;
  /** The bytes were not Unicode, and were taken as Windows-1252, which includes Latin-1. */
  readonly isGuessed: boolean;
}

const LINE_END = /\r{0,2}\n|\r/;

function utf16Encoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

function decodeLine(byteString: string): DecodedLine {
  if (!/[\x80-\xff]/.test(byteString)) return { text: byteString, isGuessed: false };
  const bytes = Uint8Array.from(byteString, (character) => character.charCodeAt(0));
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), isGuessed: false };
  } catch {
    // Without `stream`, some versions of Node decode 0x80–0x9f, the dashes and quotes, as control characters.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), isGuessed: true };
  }
}

/** Each line is decoded on its own, since a card that several people edited may mix UTF-8 and Latin-1. */
export function decodeLines(bytes: Uint8Array): DecodedLine[] {
  const utf16 = utf16Encoding(bytes);
  if (utf16) {
    const lines = new TextDecoder(utf16).decode(bytes).split(LINE_END);
    return lines.map((text) => ({ text, isGuessed: false }));
  }
  const byteString = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return byteString.split(LINE_END).map(decodeLine);
}
