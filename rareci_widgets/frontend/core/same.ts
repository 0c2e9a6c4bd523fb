/** Whether two values, lists or records hold the same things. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  const keys = Object.keys(a) as never[];
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], b[key]));
}
