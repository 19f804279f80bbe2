import type { Credit } from 'skerry/geo'

export interface Host {
  tiles: string
  encoding: 'terrarium'
  /** Each requires one, and its page lists those of the surveys behind it. */
  credit: Credit
}

/** Open hosts of the whole Earth. None is asked for anything until the user has picked it and pressed Go. */
export const HOSTS: Record<string, Host> = {
  Mapterhorn: {
    tiles: 'https://tiles.mapterhorn.com/{z}/{x}/{y}.webp',
    encoding: 'terrarium',
    credit: { text: '© Mapterhorn', url: 'https://mapterhorn.com/attribution' },
  },
  'Terrain Tiles on AWS': {
    tiles: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
    encoding: 'terrarium',
    credit: {
      text: 'Terrain Tiles: Mapzen, U.S. Geological Survey, NOAA and others',
      url: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
    },
  },
}

/** Found by the tiles' address, so that a link to a place shows it too. */
export function creditFor(tiles: string): Credit | undefined {
  const folderOf = (template: string): string => template.split('{')[0]
  return Object.values(HOSTS).find((host) => tiles.startsWith(folderOf(host.tiles)))?.credit
}
