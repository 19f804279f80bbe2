// Where things are, as [x, z] on the south-west shore of the island whose seed is 1.
export const START = { place: [-968, 512], yaw: 1.75 }

export const BEACONS = [
  { name: 'on the point', place: [-1008, 520], cost: 3 },
  { name: 'on the hill', place: [-975, 310], cost: 4 },
  { name: 'on the skerry', place: [-1462, 318], cost: 5 },
]

// prettier-ignore
export const DRIFTWOOD = [
  [-984, 508], [-995, 478], [-1006, 452], [-1024, 438], [-1046, 420], [-1066, 392], [-1084, 372], [-1040, 372],
  [-1012, 345], [-985, 352], [-948, 338], [-935, 300], [-1005, 290], [-1098, 335], [-1118, 300], [-1500, 352],
]

/** Those on land lie ready to roll. Those at sea are for the boat to ram. */
// prettier-ignore
export const BARRELS = [
  [-978, 519], [-1022, 528], [-981, 314], [-979, 304], [-1128, 362],
  [-1200, 372], [-1245, 338], [-1290, 368], [-1330, 325],
]

export const BOAT = { place: [-1150, 378], yaw: Math.PI / 2 }

export const HERDS = [
  { kind: 'sheep', place: [-985, 492], count: 5 },
  { kind: 'hare', place: [-1030, 425], count: 3 },
  { kind: 'hare', place: [-965, 335], count: 2 },
  { kind: 'sheep', place: [-1440, 325], count: 4 },
] as const
