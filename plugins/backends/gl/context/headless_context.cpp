#include "context/headless_context.hpp"

#include <EGL/eglext.h>
#include <dlfcn.h>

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
  if (!open_display()) refuse("EGL has no display that works without a window");
  if (!(wanted != "es" && create(EGL_OPENGL_API)) && !(wanted != "core" && create(EGL_OPENGL_ES_API)))
    refuse("EGL cannot make a context for OpenGL 3.3 or OpenGL ES 3.0");
}

HeadlessContext::~HeadlessContext() {
  egl_.DestroyContext(display_, context_);
}

bool HeadlessContext::open_display() {
  const auto open = [this](EGLDisplay display) {
    display_ = display;
    return display != EGL_NO_DISPLAY && egl_.Initialize(display, nullptr, nullptr) == EGL_TRUE;
  };
  const auto display_on =
      reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(egl_.GetProcAddress("eglGetPlatformDisplayEXT"));
  const auto list_devices =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(egl_.GetProcAddress("eglQueryDevicesEXT"));
  if (display_on != nullptr) {
    if (open(display_on(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr))) return true;
    EGLDeviceEXT device = nullptr;
    EGLint count = 0;
    if (list_devices != nullptr && list_devices(1, &device, &count) == EGL_TRUE && count > 0 &&
        open(display_on(EGL_PLATFORM_DEVICE_EXT, device, nullptr))) {
      return true;
    }
  }
  return open(egl_.GetDisplay(EGL_DEFAULT_DISPLAY));
}

bool HeadlessContext::create(EGLenum api) {
  const bool es = api == EGL_OPENGL_ES_API;
  const std::array<EGLint, 5> needs{EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE,
                                    es ? EGL_OPENGL_ES3_BIT : EGL_OPENGL_BIT, EGL_NONE};
  // The profile is core unless another is asked for.
  const std::array<EGLint, 5> version{EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, es ? 0 : 3,
                                      EGL_NONE};
  const EGLenum apps_api = egl_.QueryAPI();
  EGLConfig config = nullptr;
  EGLint count = 0;
  if (egl_.BindAPI(api) == EGL_TRUE &&
      egl_.ChooseConfig(display_, needs.data(), &config, 1, &count) == EGL_TRUE)
    context_ = egl_.CreateContext(display_, config, EGL_NO_CONTEXT, version.data());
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
