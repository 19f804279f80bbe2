// Point lights and spot lights. effects/lamp-table.ts gives the table's layout.
uniform sampler2D u_lampTable;

const int LAMP_CELLS = 96;

// The unit vector toward a lamp, and its light on a white surface that faces it.
struct LampRay {
  vec3 toward, light;
};

int lampWord(int index) {
  return int(tableTexel(u_lampTable, index >> 2)[index & 3]);
}

// The first slot of the lamps that may reach a point, and the slot after their last.
ivec2 lampsNear(vec3 position) {
  if (!u_hasLamps) return ivec2(0);
  ivec2 cell = ivec2(floor(sign(position.xz) * sqrt(2.0 * abs(position.xz)))) + LAMP_CELLS / 2;
  cell = clamp(cell, 0, LAMP_CELLS - 1);
  int index = cell.y * LAMP_CELLS + cell.x;
  return ivec2(lampWord(index), lampWord(index + 1));
}

LampRay lampRay(int slot, vec3 position) {
  // Square metres that stand for a lamp's own size, and keep its light finite.
  const float SIZE = 0.3;
  int first = lampWord(slot);
  vec4 place = tableTexel(u_lampTable, first);
  vec3 toLamp = place.xyz - position;
  float squared = dot(toLamp, toLamp), share = squared * place.w;
  if (share >= 1.0) return LampRay(vec3(0, 1, 0), vec3(0));
  vec4 colour = tableTexel(u_lampTable, first + 1), cone = tableTexel(u_lampTable, first + 2);
  vec3 toward = toLamp * inversesqrt(squared + 1e-8);
  // The inverse square, brought to nothing at the lamp's range (Karis, "Real Shading in Unreal Engine 4", 2013).
  float fade = (1.0 - share * share) * saturate(cone.w - dot(toward, cone.xyz));
  return LampRay(toward, colour.rgb * (fade * fade / (squared + SIZE)));
}

// What all lamps give a white, matt surface. With a normal of zero, it is one that is lit from every side, like smoke.
vec3 lamplightOn(vec3 position, vec3 normal) {
  vec3 sum = vec3(0);
  if (!u_hasLamps) return sum;
  float fromAround = 0.5 - 0.5 * dot(normal, normal);
  for (ivec2 slots = lampsNear(position); slots.x < slots.y; slots.x++) {
    LampRay ray = lampRay(slots.x, position);
    sum += ray.light * saturate(dot(normal, ray.toward) + fromAround);
  }
  return sum;
}
