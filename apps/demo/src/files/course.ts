import { readPicture } from 'skerry/formats'
import type { Picture } from 'skerry/systems'
import { runJob } from '../jobs/jobs.ts'
import type { ClassicParts } from '../scenes/classic.ts'
import { defaultPlan, heightfieldFor } from '../scenes/plan.ts'
import { survey } from '../scenes/survey.ts'
import type { Progress } from '../ui/notices.ts'

const IMAGES = {
  colourMap: /^(?!.*(detail|water)).*(texture|colou?r)/i,
  detailMap: /detail/i,
  water: /skybox5|water/i,
  sky: /skybox[0-4]/i,
}

export function areCourseFiles(files: File[]): boolean {
  const pictures = files.filter(({ name }) => /\.(png|jpe?g|bmp|tga|webp|pgm)$/i.test(name))
  return files.length > 1 && pictures.some(({ name }) => Object.values(IMAGES).some((role) => role.test(name)))
}

/** Gives each of the classic scene's files its role, by name. */
export async function readCourseFiles(files: File[], progress: Progress): Promise<ClassicParts> {
  const find = (role: RegExp): File | undefined => files.find(({ name }) => role.test(name))
  const picture = async (role: RegExp): Promise<Picture | undefined> => {
    const file = find(role)
    return file && readPicture(await file.arrayBuffer(), { name: file.name })
  }
  const file = find(/height/i)
  const map = file && (await runJob('read', { files: [file], options: {} }, progress))
  return {
    source: map && heightfieldFor(map, defaultPlan(map, survey(map))),
    colourMap: await picture(IMAGES.colourMap),
    detailMap: await picture(IMAGES.detailMap),
    water: await picture(IMAGES.water),
    skyImages: await Promise.all([0, 1, 2, 3, 4].map((face) => picture(new RegExp(`skybox${face}`, 'i')))),
  }
}
