// Whom to thank for a stream's data. Most hosts require that it is shown.
import { expectOptions } from '@skerry/core/internal'

export interface Credit {
  /** Plain text. */
  text: string
  /** A web page with the whole attribution. */
  url?: string
}

const ENTITIES = new Map(
  Object.entries({ amp: '&', copy: '©', nbsp: ' ', lt: '<', gt: '>', quot: '"', '#39': "'", '#169': '©' }),
)
/** Characters of an attribution that are read. */
const LONGEST_ATTRIBUTION = 4000
/** A page will make a link of it, and a saved world may be a stranger's, so no other scheme passes. */
const WEB_ADDRESS = /^https?:\/\/\S+$/i

/** The text and the first link of a TileJSON's or an archive's attribution, which is a stranger's HTML. */
export function creditFrom(attribution: unknown): Credit {
  if (typeof attribution !== 'string') return { text: '' }
  const html = attribution.slice(0, LONGEST_ATTRIBUTION)
  const text = withoutEntities(html.replace(/<(script|style)\b[^]*?<\/\1>|<[^>]*>/gi, ''))
  const link = withoutEntities(/<a\s[^>]*?href\s*=\s*["']?([^"'\s>]+)/i.exec(html)?.[1] ?? '')
  return { text: text.replace(/\s+/g, ' ').trim(), url: WEB_ADDRESS.test(link) ? link : undefined }
}

function withoutEntities(html: string): string {
  return html.replace(/&(#?\w+);/g, (whole, name: string) => ENTITIES.get(name) ?? whole)
}

export function expectCredit(credit: Credit | undefined): void {
  if (credit === undefined) return
  if (typeof credit?.text !== 'string')
    throw new Error(`credit must be { text, url }, with url optional, but got ${JSON.stringify(credit)}.`)
  expectOptions('credit', credit, ['text', 'url'])
  if (credit.url !== undefined && !WEB_ADDRESS.test(credit.url))
    throw new Error(`credit.url must be an address that starts with https:// or http://, but got ${credit.url}.`)
}
