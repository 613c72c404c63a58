in vec4 color;
out vec4 result;

void main() {
  result = for_target(color);
}
