/**
 * Where each thing lies in an instance's floats. Its twin is in mesh.vert.glsl.
 * `ALOFT` is metres above the ground, `RANK` is for scatter, and `POSE` is a texel in the table of poses.
 */
export const [POSITION, ALOFT, ROTATION, COLOUR, RANK, SCALE, POSE, VALUES] = [0, 3, 4, 8, 11, 12, 15, 16]
/** Scatter has no effect, and keeps among the values how far it has faded. */
export const FADE = VALUES
export const INSTANCE_FLOATS = 20
