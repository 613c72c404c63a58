#pragma once

#include <EGL/egl.h>

#include <optional>
#include <vector>

#include "context/gl.hpp"

namespace smalti::gl {

/// An EGL context with no window. The app may share the display, so that is never terminated.
class HeadlessContext {
 public:
  /// Makes the context current on this thread. The destructor restores the previous one.
  class Scope {
   public:
    explicit Scope(const HeadlessContext& context);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

    bool entered() const { return entered_; }

   private:
    const HeadlessContext& own_;
    EGLenum api_;
    EGLDisplay display_;
    EGLSurface draw_, read_;
    EGLContext context_;
    bool entered_;
  };

  /// OpenGL 3.3 core or else OpenGL ES 3.0, unless SMALTI_GL_API says `core` or `es`. It takes the first
  /// display that has a GPU and can make a context, or else a software one, unless SMALTI_GL_DEVICE names a
  /// device.
  HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;
  ~HeadlessContext();

  SymbolLoader loader();
  /// Why the last call to EGL failed, in brackets after a space. Empty if it did not.
  std::string last_error() const;

 private:
  /// Found at run time, so that the plugin loads on a machine without EGL and can say what is missing.
  struct Functions {
    Functions();

    PFNEGLGETPROCADDRESSPROC GetProcAddress;
    PFNEGLGETERRORPROC GetError;
    PFNEGLQUERYSTRINGPROC QueryString;
    PFNEGLGETDISPLAYPROC GetDisplay;
    PFNEGLINITIALIZEPROC Initialize;
    PFNEGLBINDAPIPROC BindAPI;
    PFNEGLQUERYAPIPROC QueryAPI;
    PFNEGLCHOOSECONFIGPROC ChooseConfig;
    PFNEGLCREATECONTEXTPROC CreateContext;
    PFNEGLDESTROYCONTEXTPROC DestroyContext;
    PFNEGLMAKECURRENTPROC MakeCurrent;
    PFNEGLGETCURRENTCONTEXTPROC GetCurrentContext;
    PFNEGLGETCURRENTDISPLAYPROC GetCurrentDisplay;
    PFNEGLGETCURRENTSURFACEPROC GetCurrentSurface;
  };

  /// A way to get a display.
  struct Candidate {
    /// For messages: "device 1 (/dev/dri/card1)".
    std::string name;
    /// Zero for the default display.
    EGLenum platform = 0;
    void* device = nullptr;
    /// A device's place in EGL's list.
    std::string number;
    /// Known to be software, or else the default display, which may connect to a window system.
    bool is_last_resort = false;
  };

  bool has_extension(EGLDisplay display, const std::string& name) const;
  /// In the order to try them.
  std::vector<Candidate> candidates() const;
  bool open(const Candidate& candidate);
  /// Leaves a context in `context_`, and returns its GL_RENDERER. Otherwise it returns nothing, and leaves
  /// the cause in `creation_error_`.
  std::optional<std::string> try_candidate(const Candidate& candidate, const std::string& api);
  bool create(EGLenum api);

  Functions egl_;
  EGLDisplay display_ = EGL_NO_DISPLAY;
  EGLContext context_ = EGL_NO_CONTEXT;
  EGLenum api_ = EGL_OPENGL_API;
  std::string creation_error_;
};

}  // namespace smalti::gl
