/** Each thing's label as its name, with its id added where labels are shared, so that no two things become one vertex. */
export function distinctNames(ids: readonly string[], labels: readonly string[], isExact: boolean = false): string[] {
  const plain = labels.map((label, index) => (isExact ? label : label.trim() || ids[index]).normalize('NFC'));
  const uses = new Map<string, number>();
  for (const name of plain) uses.set(name, (uses.get(name) ?? 0) + 1);
  return plain.map((label, index) => {
    if (uses.get(label) === 1) return label;
    let name = `${label} (${ids[index]})`.normalize('NFC');
    while (uses.has(name)) name += "'";
    uses.set(name, 1);
    return name;
  });
}
