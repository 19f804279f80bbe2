export const figure = (value: number): string => Number(value.toPrecision(6)).toLocaleString('en')

/** The metres in each unit of height. */
export const UNITS: Record<string, number> = {
  metres: 1,
  feet: 0.3048,
  'US feet': 1200 / 3937,
  decimetres: 0.1,
  centimetres: 0.01,
}

export function unitName(metres: number): string {
  return Object.keys(UNITS).find((name) => Math.abs(UNITS[name] - metres) < 1e-8) ?? `${figure(metres)} m each`
}
