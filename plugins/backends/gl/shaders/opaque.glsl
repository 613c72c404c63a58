flat in ivec4 head, tail;
out vec4 result;

void main() {
  result = color_of(head.w);
}
