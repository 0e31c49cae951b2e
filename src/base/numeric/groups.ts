/** The items in groups that have the same key, in the order in which they first come. Node 20 has no Map.groupBy. */
export function groupsOf<T, Key>(items: readonly T[], keyOf: (item: T) => Key): [key: Key, items: T[]][] {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}
