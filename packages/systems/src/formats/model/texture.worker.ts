import { serveJobs } from '../off-thread.ts'
import { decodeTexture } from './decode-texture.ts'

serveJobs(decodeTexture, ({ data }) => data)
