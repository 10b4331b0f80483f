/** A level in whole centimetres, never less than it is. Infinite where there is none. */
export function centimetresOf(levelM: f64): f64 {
  if (!(levelM >= 0)) return Infinity;
  const centimetres = ceil(levelM * 100);
  return centimetres / 100 < levelM ? centimetres + 1 : centimetres;
}
