// The units and the body of a coordinate system in well-known text, of version 1 or 2, or in ArcInfo's older keywords.
import type { Vector2 } from 'skerry/core'
import type { CoordinateSystem } from './spacing.ts'
import { unitNamed } from './units.ts'

interface Node {
  keyword: string
  values: string[]
  children: Node[]
  text: string
}

type Facts = Partial<Pick<CoordinateSystem, 'isAngular' | 'unit' | 'heightUnit' | 'axes'>> & {
  name: string
  /** The part for a projection library, unless its axes are its own. */
  horizontal?: string
}

export function wktFacts(text: string): Facts {
  const root = parse(text)
  const flat = find(root, /^PROJ(CS|CRS|ECTEDCRS)$/) ?? find(root, /^(GEOGCS|GEO[GD]CRS|GEODETICCRS|GEOGRAPHICCRS)$/)
  const own = find(root, /^(LOCAL_CS|ENGCRS)$/)
  const vertical = find(root, /^(VERT_?CS|VERTCRS|VERTICALCRS)$/)
  const system = flat ?? own
  if (!system) return keywordFacts(text)
  const isAngular = /^GEO/.test(system.keyword)
  const unit = unitOf(system) ?? (isAngular ? Math.PI / 180 : 1)
  const ellipsoid = find(system, /^(SPHEROID|ELLIPSOID)$/)
  const [, major, flattening] = ellipsoid?.values.map(Number) ?? []
  const isDepth = vertical && /AXIS\[[^\]]*down|"Direction",\s*-1/i.test(vertical.text)
  return {
    name: system.values[0] ?? 'an unnamed system',
    horizontal: flat?.text,
    isAngular,
    unit: isAngular ? Number(((unit * 180) / Math.PI).toPrecision(9)) : unit,
    ...(major > 0 && { axes: [major, flattening > 0 ? major * (1 - 1 / flattening) : major] as Vector2 }),
    ...(vertical && { heightUnit: (unitOf(vertical) ?? 1) * (isDepth ? -1 : 1) }),
  }
}

function parse(text: string): Node {
  const open: (Node & { start: number })[] = [{ keyword: '', values: [], children: [], text, start: 0 }]
  for (const { 0: token, 1: keyword, index } of text.matchAll(/"[^"]*"|(\w+)\s*[[(]|[\])]|[^\s,"[\]()]+/g)) {
    const node = open.at(-1)!
    if (keyword) {
      const child = { keyword: keyword.toUpperCase(), values: [], children: [], text: '', start: index }
      node.children.push(child)
      open.push(child)
    } else if (!/^[\])]/.test(token)) node.values.push(token.replaceAll('"', ''))
    else if (open.length > 1) open.pop()!.text = text.slice(node.start, index + 1)
  }
  return open[0]
}

function find(node: Node, keyword: RegExp): Node | undefined {
  return keyword.test(node.keyword) ? node : node.children.map((child) => find(child, keyword)).find(Boolean)
}

/** Version 2 may give it with each axis. */
function unitOf({ children }: Node): number | undefined {
  const inAxes = children.filter(({ keyword }) => keyword === 'AXIS').flatMap((axis) => axis.children)
  const unit = [...children, ...inAxes].find(({ keyword }) => /^(LENGTH|ANGLE)?UNIT$/.test(keyword))
  return Number(unit?.values[1]) || undefined
}

function keywordFacts(text: string): Facts {
  const value = (keyword: string): string => new RegExp(`^\\s*${keyword}\\s+(\\S+)`, 'im').exec(text)?.[1] ?? ''
  const name = value('Projection')
  const isAngular = /^geographic$/i.test(name)
  // These two keep their scale true within a thousandth, so their units are all that matters.
  if (!isAngular && !/^(utm|stateplane)$/i.test(name)) throw new Error(name || `"${text.trim().slice(0, 40)}"`)
  const unit = isAngular ? (/^ds$/i.test(value('Units')) ? 1 / 3600 : 1) : (unitNamed(value('Units')) ?? 1)
  return { name, horizontal: isAngular ? text : undefined, isAngular, unit, heightUnit: unitNamed(value('Zunits')) }
}
