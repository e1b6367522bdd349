/** Such as "1 page" or "1,200 pages". The commas are set by hand, since loading `Intl` slows the command's start. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}
