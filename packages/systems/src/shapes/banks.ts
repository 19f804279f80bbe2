// The slopes by which level ground meets the ground round it.

/** A bank's rise over its run, on which grass still holds. It steepens where it would not end within the falloff. */
const BANK_SLOPE = 0.5
/** Metres over which a bank is rounded at its foot, and in height, where it meets the ground. */
const FOOT_ROUNDING = 2
const TOP_ROUNDING = 2

/** Metres that a bank has risen or fallen, so far outside the level ground. */
export function bankHeight(outside: number, falloff: number): number {
  if (outside <= 0) return 0
  const share = outside / falloff
  return (BANK_SLOPE * outside * outside) / (outside + FOOT_ROUNDING) / (1 - share * share * share * share)
}

/** A clamp with rounded corners, by a quadratic smooth minimum. Well within its limits it changes nothing. */
export function betweenBanks(value: number, least: number, most: number): number {
  if (least >= most) return (least + most) / 2
  const rounding = Math.min(TOP_ROUNDING, (most - least) / 2)
  const bulge = (limit: number): number => {
    const nearness = Math.max(0, rounding - Math.abs(value - limit))
    return (nearness * nearness) / (4 * rounding)
  }
  return Math.min(Math.max(value, least), most) + bulge(least) - bulge(most)
}
