export const isModel = ({ name }: File): boolean => /\.(glb|gltf)$/i.test(name)

/** Each file's bytes, by its name. */
export async function bytesByName(files: File[]): Promise<Record<string, Uint8Array>> {
  const read = async (file: File) => [file.name, new Uint8Array(await file.arrayBuffer())]
  return Object.fromEntries(await Promise.all(files.map(read)))
}

/** Opens the browser's dialog. What is chosen there counts as dropped. */
export function chooseFiles(): void {
  document.querySelector<HTMLElement>('input[type=file]')!.click()
}

/** Takes the files that are dropped on the page, or chosen with its hidden file input. */
export function onDrop(take: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true })
  const offer = (files?: FileList | null): unknown => files?.length && take([...files])
  document.body.append(input)
  input.addEventListener('change', () => {
    offer(input.files)
    input.value = ''
  })
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', (event) => {
    event.preventDefault()
    offer(event.dataTransfer?.files)
  })
}
