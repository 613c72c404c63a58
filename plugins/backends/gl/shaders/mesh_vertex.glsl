// An instance is a triangle: three times a position and a colour. The strip's fourth vertex repeats its third.
layout(location = 0) in ivec4 first;
layout(location = 1) in ivec4 second;
layout(location = 2) in ivec4 third;

out vec4 color;

void main() {
  ivec4 vertex = gl_VertexID == 0 ? first : gl_VertexID == 1 ? second : third;
  color = color_of(vertex.z);
  vec2 position = 2.0 * intBitsToFloat(vertex.xy) / vec2(viewport_size) - 1.0;
  gl_Position = vec4(position.x, -position.y, 0.0, 1.0);
}
