export type { DecodedHeightmap, ReadOptions } from './decoded.ts'
export { readHeightmap, readPicture } from './read/read.ts'
export { integerRange, writeHeightmap, writePicture, type WriteOptions } from './write/write.ts'
