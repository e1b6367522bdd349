/** Big-endian, as all numbers in font files are. */
export function numberBytes(values: readonly number[], size: number): Uint8Array {
  const bytes = new Uint8Array(values.length * size);
  values.forEach((value, index) => {
    for (let byte = 0; byte < size; byte++) bytes[index * size + byte] = value >>> (8 * (size - 1 - byte));
  });
  return bytes;
}
