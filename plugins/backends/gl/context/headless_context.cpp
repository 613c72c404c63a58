#include "context/headless_context.hpp"

#include <EGL/eglext.h>
#include <dlfcn.h>

#include <charconv>
#include <cstdlib>
#include <tuple>

namespace smalti::gl {
namespace {

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool lists_extension(const char* names, const std::string& name) {
  return names != nullptr && (" " + std::string(names) + " ").find(" " + name + " ") != std::string::npos;
}

}  // namespace

HeadlessContext::Functions::Functions() {
  // It is never closed: drivers leave threads and exit handlers behind.
  void* library = dlopen("libEGL.so.1", RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) refuse(std::string("there is no EGL (") + dlerror() + ")");
  const auto find = [library]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(dlsym(library, name));
    if (function == nullptr) refuse(std::string("the EGL library lacks ") + name);
  };
  find(GetProcAddress, "eglGetProcAddress");
  find(GetError, "eglGetError");
  find(QueryString, "eglQueryString");
  find(GetDisplay, "eglGetDisplay");
  find(Initialize, "eglInitialize");
  find(BindAPI, "eglBindAPI");
  find(QueryAPI, "eglQueryAPI");
  find(ChooseConfig, "eglChooseConfig");
  find(CreateContext, "eglCreateContext");
  find(DestroyContext, "eglDestroyContext");
  find(MakeCurrent, "eglMakeCurrent");
  find(GetCurrentContext, "eglGetCurrentContext");
  find(GetCurrentDisplay, "eglGetCurrentDisplay");
  find(GetCurrentSurface, "eglGetCurrentSurface");
}

HeadlessContext::HeadlessContext() {
  const std::string api = environment_variable("SMALTI_GL_API"),
                    wanted = environment_variable("SMALTI_GL_DEVICE");
  if (!api.empty() && api != "core" && api != "es")
    throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT, "SMALTI_GL_API must be core or es, not " + api);
  const bool by_number = !wanted.empty() && wanted.find_first_not_of("0123456789") == wanted.npos;

  // A display may fall back to software by itself, so only a context's renderer tells whether it has a GPU.
  std::optional<std::tuple<EGLDisplay, EGLContext, EGLenum>> software;
  std::string tried;
  for (const Candidate& candidate : candidates()) {
    if (software && candidate.is_last_resort) break;
    tried += (tried.empty() ? "" : ", ") + candidate.name;
    if (by_number && candidate.number != wanted) continue;
    const std::optional<std::string> renderer = try_candidate(candidate, api);
    tried += renderer ? " is " + *renderer : creation_error_;
    if (!renderer) continue;
    if (wanted.empty() ? !is_software_renderer(*renderer)
                       : by_number || (candidate.name + " " + *renderer).find(wanted) != std::string::npos) {
      if (software) egl_.DestroyContext(std::get<0>(*software), std::get<1>(*software));
      return;
    }
    if (wanted.empty() && !software) {
      software.emplace(display_, context_, api_);
    } else {
      egl_.DestroyContext(display_, context_);
    }
  }
  if (!wanted.empty()) refuse("SMALTI_GL_DEVICE=" + wanted + " names no EGL device that works: " + tried);
  if (!software)
    refuse("EGL cannot make a context for OpenGL 3.3 or OpenGL ES 3.0 without a window: " + tried);
  std::tie(display_, context_, api_) = *software;
}

HeadlessContext::~HeadlessContext() {
  egl_.DestroyContext(display_, context_);
}

std::string HeadlessContext::last_error() const {
  const EGLint error = egl_.GetError();
  if (error == EGL_SUCCESS) return "";
  if (error == EGL_BAD_ACCESS)
    return " (another context is in the way: to draw in the app's, give load_gl_symbol)";
  std::array<char, 16> digits{};
  std::to_chars(digits.data(), digits.data() + digits.size() - 1, error, 16);
  return std::string(" (EGL error 0x") + digits.data() + ")";
}

bool HeadlessContext::has_extension(EGLDisplay display, const std::string& name) const {
  return lists_extension(egl_.QueryString(display, EGL_EXTENSIONS), name);
}

// eglGetProcAddress may give an address for any name, so only the list of extensions tells what is there.
std::vector<HeadlessContext::Candidate> HeadlessContext::candidates() const {
  std::vector<Candidate> found;
  if (has_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device")) {
    const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(egl_.GetProcAddress("eglQueryDevicesEXT"));
    const auto query =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(egl_.GetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 64> devices{};
    EGLint count = 0;
    if (list(devices.size(), devices.data(), &count) != EGL_TRUE) count = 0;
    for (EGLint i = 0; i < count; ++i) {
      const char* extensions = query(devices[i], EGL_EXTENSIONS);
      const char* file = lists_extension(extensions, "EGL_EXT_device_drm")
                             ? query(devices[i], EGL_DRM_DEVICE_FILE_EXT)
                             : nullptr;
      const std::string number = std::to_string(i);
      found.push_back({"device " + number + (file == nullptr ? "" : " (" + std::string(file) + ")"),
                       EGL_PLATFORM_DEVICE_EXT, devices[i], number,
                       lists_extension(extensions, "EGL_MESA_device_software")});
    }
  }
  if (has_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
    found.push_back({"the surfaceless display", EGL_PLATFORM_SURFACELESS_MESA});
  found.push_back({.name = "the default display", .is_last_resort = true});
  std::ranges::stable_sort(found, {}, &Candidate::is_last_resort);
  return found;
}

bool HeadlessContext::open(const Candidate& candidate) {
  const auto display_on =
      reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(egl_.GetProcAddress("eglGetPlatformDisplayEXT"));
  display_ = candidate.platform == 0 ? egl_.GetDisplay(EGL_DEFAULT_DISPLAY)
                                     : display_on(candidate.platform, candidate.device, nullptr);
  EGLint major = 0, minor = 0;
  if (display_ == EGL_NO_DISPLAY || egl_.Initialize(display_, &major, &minor) != EGL_TRUE) return false;
  // These three are core in EGL 1.5.
  return std::pair(major, minor) >= std::pair(1, 5) ||
         (has_extension(display_, "EGL_KHR_create_context") &&
          has_extension(display_, "EGL_KHR_surfaceless_context") &&
          has_extension(display_, "EGL_KHR_get_all_proc_addresses"));
}

std::optional<std::string> HeadlessContext::try_candidate(const Candidate& candidate,
                                                          const std::string& api) {
  context_ = EGL_NO_CONTEXT;
  if (!open(candidate)) {
    creation_error_ = " does not open" + last_error();
    return std::nullopt;
  }
  if (!(api != "es" && create(EGL_OPENGL_API)) && !(api != "core" && create(EGL_OPENGL_ES_API)))
    return std::nullopt;
  {
    const Scope scope(*this);
    if (scope.entered()) {
      const GLubyte* renderer =
          reinterpret_cast<PFNGLGETSTRINGPROC>(egl_.GetProcAddress("glGetString"))(GL_RENDERER);
      return renderer == nullptr ? "" : reinterpret_cast<const char*>(renderer);
    }
    creation_error_ = " cannot make its context current" + last_error();
  }
  egl_.DestroyContext(display_, context_);
  return std::nullopt;
}

bool HeadlessContext::create(EGLenum api) {
  const bool es = api == EGL_OPENGL_ES_API;
  const std::array<EGLint, 5> needs{EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE,
                                    es ? EGL_OPENGL_ES3_BIT : EGL_OPENGL_BIT, EGL_NONE};
  const EGLenum apps_api = egl_.QueryAPI();
  EGLConfig config = EGL_NO_CONFIG_KHR;
  EGLint count = 0;
  if (egl_.BindAPI(api) == EGL_TRUE &&
      egl_.ChooseConfig(display_, needs.data(), &config, 1, &count) == EGL_TRUE &&
      (count > 0 || has_extension(display_, "EGL_KHR_no_config_context"))) {
    // Unless it is asked to lose the context, a driver may paint wrongly after a GPU reset. Not all can be.
    for (const EGLint on_reset : {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NONE}) {
      // The profile is core unless another is asked for.
      const std::array<EGLint, 7> attributes{
          EGL_CONTEXT_MAJOR_VERSION, 3,       EGL_CONTEXT_MINOR_VERSION, es ? 0 : 3, on_reset,
          EGL_LOSE_CONTEXT_ON_RESET, EGL_NONE};
      context_ = egl_.CreateContext(display_, config, EGL_NO_CONTEXT, attributes.data());
      if (context_ != EGL_NO_CONTEXT) break;
    }
  }
  creation_error_ = " makes no context" + last_error();
  egl_.BindAPI(apps_api);
  api_ = api;
  return context_ != EGL_NO_CONTEXT;
}

SymbolLoader HeadlessContext::loader() {
  return {[](void* functions, const char* name) {
            return reinterpret_cast<void*>(static_cast<Functions*>(functions)->GetProcAddress(name));
          },
          &egl_};
}

HeadlessContext::Scope::Scope(const HeadlessContext& context)
    : own_(context),
      api_(own_.egl_.QueryAPI()),
      display_(own_.egl_.GetCurrentDisplay()),
      draw_(own_.egl_.GetCurrentSurface(EGL_DRAW)),
      read_(own_.egl_.GetCurrentSurface(EGL_READ)),
      context_(own_.egl_.GetCurrentContext()),
      entered_(own_.egl_.BindAPI(own_.api_) == EGL_TRUE &&
               own_.egl_.MakeCurrent(own_.display_, EGL_NO_SURFACE, EGL_NO_SURFACE, own_.context_) ==
                   EGL_TRUE) {}

HeadlessContext::Scope::~Scope() {
  if (entered_) own_.egl_.MakeCurrent(own_.display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  own_.egl_.BindAPI(api_);
  if (context_ != EGL_NO_CONTEXT) own_.egl_.MakeCurrent(display_, draw_, read_, context_);
}

}  // namespace smalti::gl
