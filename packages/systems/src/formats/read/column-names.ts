// Which columns of a table of points hold east, north and height, by what its header calls them.

/** Names for east and for north that go together, in lower case and without accents. */
const AXIS_NAMES = [
  ['x xcoord coordx', 'y ycoord coordy'],
  [
    'east easting eastings rechtswert rechts rw ost ostwert est este leste oost øst ita itakoordinaatti wschod восток',
    'north northing northings hochwert hoch hw nord nordwert norte noord norr pohjoinen pohjoiskoordinaatti połnoc север',
  ],
  [
    'lon long lng longitude longitud longitudine lange laenge langengrad lengte lengdegrad długosc delka долгота 経度 经度 經度',
    'lat latitude latitud latitudine breite breitengrad breedte breddegrad szerokosc sirka широта 緯度 纬度',
  ],
  ['e o', 'n'],
  ['r', 'h'],
].map((pair) => pair.map((names) => names.split(' ')))

const HEIGHT_NAMES = (
  'z zcoord h height elev elevation alt altitude depth value hohe hoehe hoogte hauteur altitud altura elevacion cota ' +
  'quota altitudine høyde hojd højde korkeus wysokosc vyska высота 標高 高程'
).split(' ')

/** A header's names. Empty cells are left out, as they are from the lines below it. */
export function namesIn(line: string): string[] {
  const bare = line.replace(/\(.*?\)|\[.*?\]|^[\s#/%!*]+/g, '')
  const delimiter = ['\t', ';', '|', ','].find((mark) => bare.split(mark).length >= 3)
  const cells = delimiter ? bare.split(delimiter) : (bare.match(/"[^"]*"|[^\s,;"]+/g) ?? [])
  return cells.map((cell) => cell.replaceAll('"', '').trim()).filter(Boolean)
}

/** The words of a name such as POINT_X, decimalLatitude or Höhe. */
function wordsOf(name: string): string[] {
  const parted = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  const plain = parted.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '')
  return plain.match(/\p{L}+/gu) ?? []
}

export interface NamedColumns {
  east: number
  north: number
  height?: number
}

/** Undefined unless both axes are named. Of several pairs, the one that comes first counts. */
export function columnsNamed(names: string[]): NamedColumns | undefined {
  const words = names.map(wordsOf)
  const find = (known: string[], ...taken: number[]): number | undefined => {
    const free = [...words.keys()].filter((column) => !taken.includes(column))
    const byFirstWord = free.find((column) => known.includes(words[column][0]))
    return byFirstWord ?? free.find((column) => words[column].some((word) => known.includes(word)))
  }
  const pairOf = ([eastNames, northNames]: string[][]): NamedColumns[] => {
    const east = find(eastNames)
    const north = east === undefined ? undefined : find(northNames, east)
    if (east === undefined || north === undefined) return []
    return [{ east, north, height: find(HEIGHT_NAMES, east, north) }]
  }
  const firstColumn = ({ east, north }: NamedColumns): number => Math.min(east, north)
  const pairs = AXIS_NAMES.flatMap(pairOf).sort((a, b) => firstColumn(a) - firstColumn(b))
  const mixed = [0, 1].map((axis) => AXIS_NAMES.slice(0, -1).flatMap((pair) => pair[axis]))
  return pairs.at(0) ?? pairOf(mixed).at(0)
}
