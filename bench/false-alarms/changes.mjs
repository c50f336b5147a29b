const isContainer = (value) => typeof value === "object" && value !== null;

/** Each scalar beside what became of it. One inside an object that was hidden whole has become the mask. */
function* scalars(place, key, before, after) {
  if (!isContainer(before)) {
    yield { place, key, before, after };
    return;
  }
  const masked = isContainer(after) ? Object.entries(after) : undefined;
  for (const [index, [name, value]] of Object.entries(before).entries()) {
    const [maskedName, maskedValue] = masked?.[index] ?? [name, after];
    if (maskedName !== name) yield { place, key, before: name, after: maskedName };
    yield* scalars(`${place}.${name}`, Array.isArray(before) ? key : name, value, maskedValue);
  }
}

function changesAmong(all) {
  return { total: all.length, changes: all.filter(({ before, after }) => before !== after) };
}

export function changedValues(masker, documents) {
  return changesAmong(
    documents.flatMap(([place, document]) => [...scalars(place, "", document, masker.maskObject(document))]),
  );
}

export function changedLines(masker, lines) {
  return changesAmong(lines.map(([place, line]) => ({ place, before: line, after: masker.maskText(line) })));
}
