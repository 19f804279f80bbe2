import { serveJobs } from '../off-thread.ts'
import { decodeKtx2 } from './ktx2.ts'

serveJobs(
  ({ bytes }: { bytes: Uint8Array }) => decodeKtx2(bytes),
  ({ data }) => data,
)
