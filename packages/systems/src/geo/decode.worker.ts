import { serveJobs } from '../formats/off-thread.ts'
import { decodePage } from './decode.ts'

serveJobs(decodePage, ({ heights }) => heights)
