export const FOOT = 0.3048
export const US_SURVEY_FOOT = 1200 / 3937

const UNITS: [RegExp, number][] = [
  [/^(us_?survey_?f(oo|ee)t|f(oo|ee)?t_?\(?us\)?|us_?f(oo|ee)?t)$/, US_SURVEY_FOOT],
  [/^(international_?)?(ft|foot|feet)$/, FOOT],
  [/^(m|met(er|re)s?)(_.*)?$/, 1],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(in|inch|inches)$/, 0.0254],
  [/^(yd|yards?)$/, 3 * FOOT],
  [/^(fath|fathoms?)$/, 6 * FOOT],
]

/** The metres in a unit of length, by any of its usual names. */
export function unitNamed(name: string): number | undefined {
  const plain = name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_')
  return UNITS.find(([pattern]) => pattern.test(plain))?.[1]
}
