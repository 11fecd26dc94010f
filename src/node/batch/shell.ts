/** A bash word that stands for exactly this text. It stays on one line, since sbatch reads scripts line by line. */
export function shellWord(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  const escaped = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
  if (/\p{Cc}/u.test(text)) return `$'${text.replace(/[\p{Cc}\\']/gu, escaped)}'`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function shellCommand(words: readonly string[]): string {
  return words.map(shellWord).join(" ");
}
