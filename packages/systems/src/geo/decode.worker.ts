import { reasonFor } from '../formats/read/reason.ts'
import { decodePage, type DecodeJob } from './decode.ts'

const scope = globalThis as unknown as {
  onmessage(event: { data: { id: number; job: DecodeJob } }): void
  postMessage(reply: object, transfer?: unknown[]): void
}

scope.onmessage = ({ data: { id, job } }) =>
  void decodePage(job).then(
    (page) => scope.postMessage({ id, page }, page.heights && [page.heights.buffer]),
    (error) => scope.postMessage({ id, reason: reasonFor(error) }),
  )
