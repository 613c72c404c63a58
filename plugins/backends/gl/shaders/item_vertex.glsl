layout(location = 0) in ivec4 quad;
layout(location = 1) in ivec4 instance_head;
layout(location = 2) in ivec4 instance_tail;

// The origin, the kinds and the colour; then the shape, the paint, the clips and the z order.
flat out ivec4 head, tail;

void main() {
  head = instance_head;
  tail = instance_tail;
  gl_Position = vec4(corner_of(quad, gl_VertexID), 1.0 - float(instance_tail.w) / 1048576.0, 1.0);
}
