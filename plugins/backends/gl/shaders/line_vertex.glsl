layout(location = 0) in ivec4 quad;
layout(location = 1) in ivec4 instance_ends;
layout(location = 2) in ivec4 instance_shift;

// The line from left to right, the sign of its direction, and the shift from its pixels to the texture's.
flat out vec4 ends;
flat out float weight;
flat out ivec2 shift;

void main() {
  vec4 given = intBitsToFloat(instance_ends);
  weight = given.x < given.z ? 1.0 : -1.0;
  ends = given.x < given.z ? given : given.zwxy;
  shift = instance_shift.xy;
  gl_Position = vec4(corner_of(quad, gl_VertexID), 0.0, 1.0);
}
