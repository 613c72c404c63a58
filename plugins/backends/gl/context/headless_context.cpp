#include "context/headless_context.hpp"

#include <EGL/eglext.h>
#include <dlfcn.h>

#include <charconv>
#include <cstdlib>

namespace smalti::gl {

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
  const char* setting = std::getenv("SMALTI_GL_API");
  const std::string wanted = setting == nullptr ? "" : setting;
  if (!wanted.empty() && wanted != "core" && wanted != "es")
    throw sdk::Failure(SMALTI_ERROR_INVALID_ARGUMENT, "SMALTI_GL_API must be core or es, not " + wanted);
  if (!open_display()) refuse("EGL has no display that works without a window" + last_error());
  if (!(wanted != "es" && create(EGL_OPENGL_API)) && !(wanted != "core" && create(EGL_OPENGL_ES_API)))
    refuse("EGL cannot make a context for OpenGL 3.3 or OpenGL ES 3.0" + creation_error_);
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
  const char* names = egl_.QueryString(display, EGL_EXTENSIONS);
  return names != nullptr && (" " + std::string(names) + " ").find(" " + name + " ") != std::string::npos;
}

bool HeadlessContext::try_display(EGLDisplay display) {
  display_ = display;
  EGLint major = 0, minor = 0;
  if (display == EGL_NO_DISPLAY || egl_.Initialize(display, &major, &minor) != EGL_TRUE) return false;
  // These three are core in EGL 1.5.
  return std::pair(major, minor) >= std::pair(1, 5) ||
         (has_extension(display, "EGL_KHR_create_context") &&
          has_extension(display, "EGL_KHR_surfaceless_context") &&
          has_extension(display, "EGL_KHR_get_all_proc_addresses"));
}

// eglGetProcAddress may give an address for any name, so only the list of extensions tells what is there.
bool HeadlessContext::open_display() {
  const auto offers = [this](const char* name) { return has_extension(EGL_NO_DISPLAY, name); };
  const auto display_on =
      reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(egl_.GetProcAddress("eglGetPlatformDisplayEXT"));
  const auto list_devices =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(egl_.GetProcAddress("eglQueryDevicesEXT"));
  if (offers("EGL_MESA_platform_surfaceless") &&
      try_display(display_on(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr))) {
    return true;
  }
  EGLDeviceEXT device = nullptr;
  EGLint count = 0;
  if (offers("EGL_EXT_platform_device") && list_devices(1, &device, &count) == EGL_TRUE && count > 0 &&
      try_display(display_on(EGL_PLATFORM_DEVICE_EXT, device, nullptr))) {
    return true;
  }
  return try_display(egl_.GetDisplay(EGL_DEFAULT_DISPLAY));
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
  creation_error_ = last_error();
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
