// What spreadsheets do to a table: they group thousands, and leave cells empty.

/** The ways to write a number in groups: what parts the groups, and what marks the decimals. */
const GROUPINGS = [
  [',', '.'],
  [' \u00a0\u202f\u2009', ','],
  [' \u00a0\u202f\u2009', '.'],
  ["'\u2019", '.'],
].map(([group, point]) => ({
  mark: new RegExp(`[${group}]`, 'g'),
  number: new RegExp(`^[-+\u2212]?(\\d{1,3}([${group}]\\d{3})+|\\d+)([${point}]\\d+)?$`),
  /** It can be read no other way: it has two marks, or a mark and decimals. */
  proof: new RegExp(`\\d[${group}]\\d{3}[${group}${point}]\\d`),
}))

const DELIMITERS = ['\t', ';', '|', ',', ' ']

const isNumeric = (cell: string): boolean => /^[-+\u2212]?[\d.,][^a-z]*$/i.test(cell)

/** Decides from a table's first lines how to rewrite each line, with plain numbers and with `nan` for an empty cell. */
export function cellTidier(head: string[]): (line: string) => string {
  const lines = head.filter((line) => /\d.*\d.*\d/.test(line) && !line.startsWith('#'))
  const typical = lines.slice(lines.length >> 1, lines.length > 4 ? -1 : undefined)
  const delimiter = DELIMITERS.find((mark) => typical.length > 0 && typical.every((line) => isPartedBy(line, mark)))
  if (!delimiter) return (line) => line
  const rows = typical.map((line) => cellsOf(line, delimiter))
  const numbers = rows.flat().filter(isNumeric)
  const grouping = GROUPINGS.find(
    ({ number, proof }) => numbers.some((cell) => proof.test(cell)) && numbers.every((cell) => number.test(cell)),
  )
  // Cells are empty in a column that has numbers on other lines. Elsewhere, marks are only doubled up for looks.
  const width = rows[0].length
  const isTable = delimiter !== ' ' && rows.every(({ length }) => length === width)
  const isFilled = Array.from({ length: width }, (_, column) => isTable && rows.some((row) => isNumeric(row[column])))
  return (line) => {
    const cells = cellsOf(line, delimiter)
    const isPoint = cells.length === width && cells.filter(isNumeric).length >= 2
    if (!grouping && !(isPoint && cells.includes(''))) return line
    const plain = cells.map((cell, column) => {
      if (cell === '' && isPoint && isFilled[column]) return 'nan'
      return grouping?.number.test(cell) ? cell.replace(grouping.mark, '').replace(',', '.') : cell
    })
    const mayHoldDelimiter = grouping || (delimiter === ',' && line.includes('"'))
    return plain.join(mayHoldDelimiter ? '\t' : delimiter)
  }
}

function isPartedBy(line: string, mark: string): boolean {
  // Where spaces part numbers, commas are decimal points.
  if (mark === ',' && /\d +[-\d]/.test(line.replace(/"[^"]*"/g, ''))) return false
  return cellsOf(line, mark).length >= (mark === ' ' ? 3 : 2)
}

function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/ +/)
  if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim())
  const cells = ['']
  for (const [index, part] of line.split('"').entries()) {
    const [first, ...rest] = index % 2 ? [part] : part.split(delimiter)
    cells[cells.length - 1] += first
    for (const cell of rest) cells.push(cell)
  }
  return cells.map((cell) => cell.trim())
}
