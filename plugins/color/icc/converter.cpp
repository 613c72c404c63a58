#include <smalti/sdk/color_converter.h>
#include <smalti/sdk/host.hpp>
#include <smalti/sdk/pixels.hpp>
#include <smalti/sdk/plugin.hpp>

#include <lcms2.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace smalti::color {
namespace {

using Profile = std::unique_ptr<void, cmsBool (*)(cmsHPROFILE)>;
using Transform = std::unique_ptr<void, void (*)(cmsHTRANSFORM)>;

/// One use of Little CMS, with errors of its own.
class Context {
 public:
  Context() : context_(cmsCreateContext(nullptr, &error_), cmsDeleteContext) {
    if (!context_) throw std::bad_alloc();
    cmsSetLogErrorHandlerTHR(context_.get(), [](cmsContext context, cmsUInt32Number, const char* message) {
      sdk::report(static_cast<smalti_error*>(cmsGetContextUserData(context)), SMALTI_ERROR_CORRUPT_DATA,
                  message);
    });
  }

  Profile profile(const smalti_color_space& space, bool grey) const {
    if (space.icc.size > 0)
      return own(cmsOpenProfileFromMemTHR(context_.get(), space.icc.data,
                                          static_cast<cmsUInt32Number>(space.icc.size)));
    constexpr double srgb_curve[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    constexpr float srgb_primaries[] = {0.3127f, 0.329f, 0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f};
    const std::unique_ptr<cmsToneCurve, void (*)(cmsToneCurve*)> curve(
        checked(space.gamma > 0 ? cmsBuildGamma(context_.get(), space.gamma)
                                : cmsBuildParametricToneCurve(context_.get(), 4, srgb_curve)),
        cmsFreeToneCurve);
    if (grey) return own(cmsCreateGrayProfileTHR(context_.get(), cmsD50_xyY(), curve.get()));
    const float* xy = space.chromaticities[0] > 0 ? space.chromaticities : srgb_primaries;
    const cmsCIExyY white{xy[0], xy[1], 1};
    const cmsCIExyYTRIPLE primaries{{xy[2], xy[3], 1}, {xy[4], xy[5], 1}, {xy[6], xy[7], 1}};
    cmsToneCurve* const curves[] = {curve.get(), curve.get(), curve.get()};
    return own(cmsCreateRGBProfileTHR(context_.get(), &white, &primaries, curves));
  }

  Transform transform(const Profile& from, uint32_t from_layout, const Profile& to, uint32_t to_layout,
                      uint32_t flags) const {
    return {checked(cmsCreateTransformTHR(context_.get(), from.get(), from_layout, to.get(), to_layout,
                                          INTENT_PERCEPTUAL, flags)),
            cmsDeleteTransform};
  }

 private:
  template <class Pointer>
  Pointer checked(Pointer made) const {
    if (!made) throw sdk::Failure(SMALTI_ERROR_CORRUPT_DATA, error_.message);
    return made;
  }
  Profile own(cmsHPROFILE profile) const { return {checked(profile), cmsCloseProfile}; }

  smalti_error error_{"the profile is damaged"};
  std::unique_ptr<std::remove_pointer_t<cmsContext>, void (*)(cmsContext)> context_;
};

/// A transform in place leaves the extra channel, alpha, as it is.
uint32_t layout_of(smalti_pixel_format format) {
  const uint32_t bytes = sdk::sample_bytes(format);
  const bool reversed = format == SMALTI_PIXEL_BGR8 || format == SMALTI_PIXEL_BGRA8;
  return (sdk::has_color(format) ? COLORSPACE_SH(PT_RGB) | CHANNELS_SH(3)
                                 : COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1)) |
         BYTES_SH(bytes) | FLOAT_SH(bytes == sizeof(float)) | EXTRA_SH(sdk::has_alpha(format)) |
         DOSWAP_SH(reversed) | SWAPFIRST_SH(format == SMALTI_PIXEL_BGRA8);
}

/// Most tagged pictures are sRGB already, and converting them would only add rounding errors.
bool matches_srgb(const Context& context, const Profile& profile, const Profile& srgb) {
  std::vector<uint8_t> probes;
  constexpr uint8_t levels[] = {0, 12, 48, 128, 208, 255};
  for (const uint8_t r : levels)
    for (const uint8_t g : levels)
      for (const uint8_t b : levels) probes.insert(probes.end(), {r, g, b});
  std::vector<uint8_t> results(probes.size());
  const Transform transform = context.transform(profile, TYPE_RGB_8, srgb, TYPE_RGB_8, cmsFLAGS_NOOPTIMIZE);
  cmsDoTransform(transform.get(), probes.data(), results.data(), static_cast<uint32_t>(probes.size() / 3));
  return std::ranges::equal(probes, results, [](int a, int b) { return std::abs(a - b) <= 1; });
}

void to_srgb(const smalti_host& host, const smalti_color_space& space, const smalti_pixels& pixels) {
  const Context context;
  const bool grey = !sdk::has_color(pixels.format);
  const Profile profile = context.profile(space, grey), srgb = context.profile({}, grey);
  if (cmsGetColorSpace(profile.get()) != (space.cmyk ? cmsSigCmykData
                                          : grey     ? cmsSigGrayData
                                                     : cmsSigRgbData))
    throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, "it is for other channels than the picture has");
  if (!grey && !space.cmyk && matches_srgb(context, profile, srgb)) return;

  const uint32_t layout = layout_of(pixels.format), bytes = sdk::sample_bytes(pixels.format);
  const uint32_t inks = COLORSPACE_SH(PT_CMYK) | CHANNELS_SH(4) | BYTES_SH(bytes);
  // Little CMS's lookup tables are only accurate to about 8 bits, and worse in dark greys.
  const Transform transform = context.transform(profile, space.cmyk ? inks : layout, srgb, layout,
                                                grey || bytes > 1 ? cmsFLAGS_NOOPTIMIZE : 0);
  sdk::parallel_for(host, pixels.height, [&](uint32_t y, uint32_t) {
    uint8_t* row = sdk::row(pixels, y);
    cmsDoTransform(transform.get(), row, row, pixels.width);
    if (space.cmyk)
      for (size_t x = 0; x < pixels.width; ++x) std::memset(row + (x * 4 + 3) * bytes, 0xff, bytes);
  });
}

constexpr smalti_color_converter converter{
    sizeof converter,
    [](const smalti_host* host, const smalti_color_space* from, const smalti_pixels* pixels,
       smalti_error* error) { return sdk::guard(error, [&] { to_srgb(*host, *from, *pixels); }); }};

}  // namespace
}  // namespace smalti::color

SMALTI_PLUGIN({SMALTI_INTERFACE_COLOR_CONVERTER, &smalti::color::converter})
