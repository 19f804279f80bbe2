import type { Vector2 } from 'skerry/core'

/** Longitude and latitude. */
export const PLACES: Record<string, Vector2> = {
  Innsbruck: [11.4, 47.27],
  Helgoland: [7.888, 54.183],
  Yosemite: [-119.6, 37.73],
  Fuji: [138.73, 35.3],
}

const ANGLE = String.raw`([-+]?\d+(?:\.\d*)?)\s*°?\s*([NSEW])?`
const PAIR = new RegExp(`^${ANGLE}\\s*[,;\\s]\\s*${ANGLE}$`, 'i')

/** Longitude and latitude from what a user types: two numbers in that order, or in any with N, S, E or W after them. */
export function parsePlace(text: string): Vector2 {
  const known = Object.keys(PLACES).find((name) => name.toLowerCase() === text.toLowerCase())
  if (known) return PLACES[known]
  const match = PAIR.exec(text.toUpperCase())
  if (!match)
    throw new Error(
      `Places cannot be looked up by name. For "${text}", give its longitude and latitude, as in 11.4, 47.27.`,
    )
  const [, first, firstSide = '', second, secondSide = ''] = match
  const angles = [degrees(first, firstSide), degrees(second, secondSide)]
  const isLatitudeFirst = /[NS]/.test(firstSide) || /[EW]/.test(secondSide)
  const [longitude, latitude] = isLatitudeFirst ? angles.reverse() : angles
  if (Math.abs(longitude) > 180) throw new Error(`A longitude lies between -180 and 180, and ${longitude} does not.`)
  if (Math.abs(latitude) > 90)
    throw new Error(`${latitude} cannot be a latitude. Give the longitude first, as in ${latitude}, ${longitude}.`)
  return [longitude, latitude]
}

function degrees(number: string, side: string): number {
  return /[SW]/.test(side) ? -Math.abs(Number(number)) : Number(number)
}
