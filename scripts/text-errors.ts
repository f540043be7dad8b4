/** The characters that must be changed, added or dropped to make `heard` into `sent`, in percent of those sent. */
export function characterErrorPercent(sent: string, heard: string): number {
  const row = Int32Array.from({ length: heard.length + 1 }, (_, at) => at);
  for (let line = 1; line <= sent.length; line++) {
    let diagonal = row[0]++;
    for (let at = 1; at < row.length; at++) {
      const edits = Math.min(diagonal + Number(sent[line - 1] !== heard[at - 1]), row[at] + 1, row[at - 1] + 1);
      diagonal = row[at];
      row[at] = edits;
    }
  }
  return (100 * row[heard.length]) / sent.length;
}
