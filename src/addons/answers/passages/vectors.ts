export interface Vector {
  readonly values: Int8Array;
  readonly norm: number;
}

export function vectorOf(values: Int8Array): Vector {
  return { values, norm: Math.sqrt(dot(values, values)) || 1 };
}

export function cosine(one: Vector, other: Vector): number {
  return dot(one.values, other.values) / (one.norm * other.norm);
}

function dot(one: Int8Array, other: Int8Array): number {
  let sum = 0;
  // Whole numbers spare the engine its checks for overflow, which takes over 130,000 dimensions.
  for (let place = 0; place < one.length; place++)
    sum = (sum + Math.imul(one[place] ?? 0, other[place] ?? 0)) | 0;
  return sum;
}
