interface Options<Args extends unknown[]> {
  /** By default the arguments as JSON. The answer for a key that is an object lasts as long as that object. */
  key?: (...args: Args) => string | number | object;
  /** How many answers are kept for other keys. The least recently used goes first. */
  size?: number;
}

/** Caches a pure function's answers, which callers must not change. */
export function memoize<Args extends unknown[], Answer>(
  work: (...args: Args) => Answer,
  { key: keyOf = (...args) => JSON.stringify(args), size = 64 }: Options<Args> = {},
): (...args: Args) => Answer {
  const byObject = new WeakMap<object, Answer>();
  const byValue = new Map<string | number, Answer>();
  return (...args) => {
    const key = keyOf(...args);
    if (typeof key === 'object') {
      if (!byObject.has(key)) byObject.set(key, work(...args));
      return byObject.get(key) as Answer;
    }
    const answer = byValue.has(key) ? (byValue.get(key) as Answer) : work(...args);
    if (Number.isFinite(size)) byValue.delete(key);
    byValue.set(key, answer);
    if (byValue.size > size) byValue.delete(byValue.keys().next().value as string | number);
    return answer;
  };
}
