/** Seeded numbers in [0, 1), with all their 53 bits in use. */
export function seeded(seed) {
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  next();
  return () => (next() + next() / 3) % 1;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
