import { GpuResource, type Gl } from './keeper.ts'

interface TimerExtension {
  TIME_ELAPSED_EXT: GLenum
  GPU_DISJOINT_EXT: GLenum
}

/** Queries that may wait for their answers. Past this, work goes untimed. */
const MOST_WAITING = 128

/** Times work on the GPU, where the browser has timer queries. The answers come some frames later. */
export class GpuTimer extends GpuResource {
  readonly #gl: Gl
  readonly #extension: TimerExtension | null
  readonly #free: WebGLQuery[] = []
  readonly #waiting: { name: string; query: WebGLQuery }[] = []

  constructor(gl: Gl) {
    super()
    this.#gl = gl
    this.#extension = gl.getExtension('EXT_disjoint_timer_query_webgl2')
  }

  time(name: string, work: () => void): void {
    const gl = this.#gl
    if (!this.#extension || this.#waiting.length >= MOST_WAITING) return work()
    const query = this.#free.pop() ?? gl.createQuery()
    this.#waiting.push({ name, query })
    gl.beginQuery(this.#extension.TIME_ELAPSED_EXT, query)
    try {
      work()
    } finally {
      gl.endQuery(this.#extension.TIME_ELAPSED_EXT)
    }
  }

  /** Tells of each answer that has come. Those from a time when the GPU's clock jumped are dropped. */
  collect(hear: (name: string, milliseconds: number) => void): void {
    const gl = this.#gl
    if (!this.#extension) return
    const isSound = !gl.getParameter(this.#extension.GPU_DISJOINT_EXT)
    while (this.#waiting.length > 0 && gl.getQueryParameter(this.#waiting[0].query, gl.QUERY_RESULT_AVAILABLE)) {
      const { name, query } = this.#waiting.shift()!
      if (isSound) hear(name, gl.getQueryParameter(query, gl.QUERY_RESULT) / 1e6)
      this.#free.push(query)
    }
  }

  dispose(): void {
    for (const query of [...this.#free, ...this.#waiting.map(({ query }) => query)]) this.#gl.deleteQuery(query)
  }
}
