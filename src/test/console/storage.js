/** As sessionStorage, with room for values up to a length. */
export function storage(room = Infinity) {
  const items = new Map();
  return {
    items,
    getItem: (name) => items.get(name) ?? null,
    removeItem: (name) => items.delete(name),
    setItem: (name, value) => {
      if (value.length > room) {
        throw new Error('QuotaExceededError');
      }
      items.set(name, value);
    },
  };
}
