// What a new process finds: the drivers, and the shaders on disk.
#include "harness.hpp"

namespace smalti::test {
namespace {

namespace fs = std::filesystem;

/// Runs the command line on a scene that needs two programs, with a shader cache of its own.
class Runs : public Workspace {
 public:
  Runs() {
    write("scene.yaml",
          bytes_of("root: {items: [{rect: 0 0 40 40, color: red}, {rect: 9 9 9 9, color: 0 0 0 0.5}]}"));
    REQUIRE(run(PROGRAM " render scene.yaml --size 50x50 -o cpu.png").status == 0);
  }

  std::string command(const std::string& settings, const std::string& picture = "gl.png") const {
    return "XDG_CACHE_HOME=$PWD/cache " + settings +
           " " PROGRAM " bench scene.yaml --size 50x50 --backend gl --frames 1 --json -o " + picture;
  }

  /// Also checks the picture.
  int shaders_compiled(const std::string& settings = "") const {
    const Outcome outcome = run(command(settings));
    INFO(outcome.errors);
    REQUIRE(outcome.status == 0);
    CHECK(difference(picture_in(*this, "gl.png"), picture_in(*this, "cpu.png")) <= 1);
    const std::string label = "\"shaders_compiled\": ";
    return std::stoi(outcome.output.substr(outcome.output.find(label) + label.size()));
  }

  std::vector<fs::path> cached(const std::string& extension) const {
    std::vector<fs::path> files;
    std::error_code absent;
    for (const auto& entry : fs::recursive_directory_iterator(*this / "cache/smalti/shaders", absent)) {
      if (entry.is_regular_file() && (extension.empty() || entry.path().extension() == extension))
        files.push_back(entry.path());
    }
    return files;
  }
};

}  // namespace

TEST_CASE("a second run compiles no shader", "[start-up]") {
  const Runs runs;
  CHECK(runs.shaders_compiled() == 2);
  CHECK(runs.shaders_compiled() == 0);
  REQUIRE(runs.cached(".meta").size() == 2);
  for (const fs::path& path : runs.cached(".meta")) {
    const Bytes meta = must(read_file(path));
    REQUIRE(meta.size() == 12);
    std::uint64_t digest = 0;
    for (int i = 11; i >= 4; --i) digest = digest << 8 | meta[i];
    CHECK(digest == std::stoull(path.stem().string(), nullptr, 16));
  }
}

TEST_CASE("a damaged or foreign shader binary is compiled afresh and replaced", "[start-up]") {
  const Runs runs;
  runs.shaders_compiled();
  const fs::path binary = runs.cached(".bin").at(0), meta = fs::path(binary).replace_extension(".meta");
  const auto spoil_byte = [](const fs::path& path, std::size_t at) {
    Bytes bytes = must(read_file(path));
    bytes.at(at) ^= 0x55;
    must(write_file(path, bytes));
  };
  SECTION("a cut-off binary") {
    fs::resize_file(binary, fs::file_size(binary) / 2);
  }
  SECTION("a cut-off meta file") {
    fs::resize_file(meta, 5);
  }
  SECTION("another driver's binary") {
    spoil_byte(binary, 8);
  }
  SECTION("another driver's format") {
    spoil_byte(meta, 0);
  }
  CHECK(runs.shaders_compiled() == 1);
  CHECK(runs.shaders_compiled() == 0);
}

TEST_CASE("each driver has a shader folder of its own", "[start-up]") {
  const Runs runs;
  CHECK(runs.shaders_compiled("MESA_GL_VERSION_OVERRIDE=4.1") == 2);
  CHECK(runs.shaders_compiled("MESA_GL_VERSION_OVERRIDE=4.2") == 2);
  CHECK(runs.shaders_compiled("MESA_GL_VERSION_OVERRIDE=4.1") == 0);
}

TEST_CASE("without a folder to write to, or without binary formats, every run compiles", "[start-up]") {
  const Runs runs;
  std::string settings;
  // Permissions would not stop root, but a file in the folder's place stops everyone.
  SECTION("no folder") {
    runs.write("cache/smalti", bytes_of("in the way"));
  }
  SECTION("no formats") {
    settings = "MESA_SHADER_CACHE_DISABLE=true";
  }
  CHECK(runs.shaders_compiled(settings) == 2);
  CHECK(runs.shaders_compiled(settings) == 2);
  CHECK(runs.cached("").empty());
}

TEST_CASE("two processes may fill the shader cache at once", "[start-up]") {
  const Runs runs;
  CHECK(runs.run(runs.command("", "a.png") + " & " + runs.command("", "b.png") + " && wait $!").status == 0);
  CHECK(runs.cached("").size() == 4);
  CHECK(runs.shaders_compiled() == 0);
}

TEST_CASE("with no EGL driver, or only OpenGL 2.1, the error offers the CPU backend", "[start-up]") {
  const Runs runs;
  const std::string settings =
      GENERATE("__EGL_VENDOR_LIBRARY_FILENAMES=$PWD/absent.json",
               "SMALTI_GL_API= MESA_GL_VERSION_OVERRIDE=2.1 MESA_GLES_VERSION_OVERRIDE=2.0");
  const Workspace::Outcome outcome = runs.run(runs.command(settings));
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, contains("EGL") && contains("the cpu backend"));
}

TEST_CASE("an app's context with only OpenGL 2.1 is refused by its version", "[start-up]") {
  const PFNGLGETSTRINGPROC old_driver = [](GLenum) {
    return reinterpret_cast<const GLubyte*>("2.1 Antique");
  };
  const auto load = [=](const char* name) {
    return std::string_view(name) == "glGetString" ? reinterpret_cast<void*>(old_driver) : nullptr;
  };
  CHECK_THAT(refusal(Renderer::create(shared_engine(), {"gl", load})).message,
             contains("2.1 Antique") && contains("the cpu backend"));
}

TEST_CASE("a shader that does not compile gives an error with the driver's log", "[start-up]") {
  const AppContext app;
  const PFNGLSHADERSOURCEPROC spoiled = [](GLuint shader, GLsizei count, const GLchar* const* text,
                                           const GLint* lengths) {
    const GLchar* wrong = "#version 330 core\nvoid main() { no_such_function(); }";
    const auto real = reinterpret_cast<PFNGLSHADERSOURCEPROC>(eglGetProcAddress("glShaderSource"));
    real(shader, count, std::string_view(*text).starts_with("#version") ? &wrong : text, lengths);
  };
  const PFNGLPROGRAMBINARYPROC ignored = [](GLuint, GLenum, const void*, GLsizei) {};
  const auto load = [=](const char* name) {
    if (std::string_view(name) == "glProgramBinary") return reinterpret_cast<void*>(ignored);
    return std::string_view(name) == "glShaderSource" ? reinterpret_cast<void*>(spoiled)
                                                      : AppContext::load(name);
  };
  Renderer renderer = must(Renderer::create(shared_engine(), {"gl", load}));
  CHECK_THAT(refusal(renderer.render(document_with(DisplayList().rect({0, 0, 50, 50}, red)))).message,
             contains("does not compile") && contains("no_such_function"));
}

TEST_CASE("OpenGL ES without float blending fills paths through half floats", "[start-up]") {
  const Runs runs;
  runs.write("path.yaml", bytes_of("{size: [8, 8], children: [{box: [0, 0, 8, 8], path: M0 0H2.25V8H0Z}]}"));
  REQUIRE(runs.run("SMALTI_GL_API=es MESA_EXTENSION_OVERRIDE=-GL_EXT_float_blend " PROGRAM
                   " render path.yaml --backend gl -o path.png")
              .status == 0);
  const RawImage image = picture_in(runs, "path.png");
  CHECK(pixel_at(image, 2, 4) == Rgba{191, 191, 191, 255});
}

TEST_CASE("with a libEGL that cannot be loaded, the error offers the CPU backend", "[start-up]") {
  const Runs runs;
  runs.write("libraries/libEGL.so.1", bytes_of("not a library"));
  const Workspace::Outcome outcome = runs.run(runs.command("LD_LIBRARY_PATH=$PWD/libraries"));
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, contains("libEGL.so.1") && contains("the cpu backend"));
}

TEST_CASE("auto takes GL only if it has a GPU, and logs why", "[start-up]") {
  std::string log;
  const Engine engine = must(
      Engine::create({.log = {.level = LogLevel::info,
                              .receiver = [&log](LogLevel, auto, std::string_view text) { log += text; }}}));
  CHECK(must(Renderer::create(engine, {.backend = "auto"})).backend() == "cpu");
  CHECK_THAT(log, contains("auto takes the cpu backend") && contains("llvmpipe"));

  const AppContext app;
  const PFNGLGETSTRINGPROC renamed = [](GLenum name) {
    const auto real = reinterpret_cast<PFNGLGETSTRINGPROC>(eglGetProcAddress("glGetString"));
    return name == GL_RENDERER ? reinterpret_cast<const GLubyte*>("A graphics card") : real(name);
  };
  const auto load = [=](const char* name) {
    return std::string_view(name) == "glGetString" ? reinterpret_cast<void*>(renamed)
                                                   : reinterpret_cast<void*>(eglGetProcAddress(name));
  };
  CHECK(must(Renderer::create(engine, {"auto", load})).backend() == "gl");
  CHECK_THAT(log, contains("auto takes the gl backend"));
}

}  // namespace smalti::test
