// A libEGL that lists the devices of a machine with several GPUs. Each is really Mesa's surfaceless display.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>

#include <map>
#include <string_view>

namespace {

struct MockDevice {
  /// Null for one that cannot make a context.
  const char* renderer;
  const char* extensions = "";
};

/// Device 2 has a DRM node but no driver for it, as a server's management controller has.
MockDevice devices[] = {
    {"llvmpipe", "EGL_MESA_device_software"}, {nullptr}, {"llvmpipe"}, {"Second Card"}, {"Third Card"}};
const MockDevice* last_opened = devices;
std::map<EGLContext, const MockDevice*> device_of;

template <class Function>
Function real(Function, const char* name) {
  static void* library = dlopen(REAL_EGL, RTLD_NOW | RTLD_LOCAL);
  return reinterpret_cast<Function>(dlsym(library, name));
}
#define REAL(name) real(name, #name)

EGLBoolean query_devices(EGLint, EGLDeviceEXT* list, EGLint* count) {
  *count = 0;
  for (MockDevice& device : devices) list[(*count)++] = &device;
  return EGL_TRUE;
}

const char* query_device_string(EGLDeviceEXT device, EGLint) {
  return static_cast<MockDevice*>(device)->extensions;
}

EGLDisplay get_platform_display(EGLenum, void* device, const EGLint*) {
  last_opened = device == nullptr ? devices : static_cast<MockDevice*>(device);
  return REAL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
}

const char* get_string(unsigned name) {
  constexpr unsigned gl_renderer = 0x1F01;
  if (name == gl_renderer) return device_of[REAL(eglGetCurrentContext)()]->renderer;
  return reinterpret_cast<decltype(&get_string)>(REAL(eglGetProcAddress)("glGetString"))(name);
}

}  // namespace

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char* name) {
  using Address = __eglMustCastToProperFunctionPointerType;
  const std::string_view wanted = name;
  if (wanted == "eglQueryDevicesEXT") return reinterpret_cast<Address>(query_devices);
  if (wanted == "eglQueryDeviceStringEXT") return reinterpret_cast<Address>(query_device_string);
  if (wanted == "eglGetPlatformDisplayEXT") return reinterpret_cast<Address>(get_platform_display);
  if (wanted == "glGetString") return reinterpret_cast<Address>(get_string);
  return REAL(eglGetProcAddress)(name);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint* attrib_list) {
  if (last_opened->renderer == nullptr) return EGL_NO_CONTEXT;
  EGLContext context = REAL(eglCreateContext)(dpy, config, share_context, attrib_list);
  device_of[context] = last_opened;
  return context;
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType) {
  return EGL_NO_DISPLAY;
}

// clang-format off
// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments come with their own.
#define FORWARD(Result, name, parameters, arguments) Result name parameters { return REAL(name) arguments; }
FORWARD(EGLint, eglGetError, (), ())
FORWARD(const char*, eglQueryString, (EGLDisplay d, EGLint name), (d, name))
FORWARD(EGLBoolean, eglInitialize, (EGLDisplay d, EGLint* major, EGLint* minor), (d, major, minor))
FORWARD(EGLBoolean, eglBindAPI, (EGLenum api), (api))
FORWARD(EGLenum, eglQueryAPI, (), ())
FORWARD(EGLBoolean, eglChooseConfig, (EGLDisplay d, const EGLint* needs, EGLConfig* c, EGLint size, EGLint* count),
        (d, needs, c, size, count))
FORWARD(EGLBoolean, eglDestroyContext, (EGLDisplay d, EGLContext c), (d, c))
FORWARD(EGLBoolean, eglMakeCurrent, (EGLDisplay d, EGLSurface draw, EGLSurface read, EGLContext c), (d, draw, read, c))
FORWARD(EGLContext, eglGetCurrentContext, (), ())
FORWARD(EGLDisplay, eglGetCurrentDisplay, (), ())
FORWARD(EGLSurface, eglGetCurrentSurface, (EGLint which), (which))
// clang-format on
