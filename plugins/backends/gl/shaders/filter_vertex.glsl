layout(location = 0) in ivec4 quad;

void main() {
  gl_Position = vec4(corner_of(quad, gl_VertexID), 0.0, 1.0);
}
