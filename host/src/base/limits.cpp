#include <smalti/limits.hpp>

#include <fmt/format.h>

namespace smalti {
namespace {

struct Setting {
  std::string_view name;
  Limits::Member member;
};

constexpr Setting settings[] = {
    {"image-side", &Limits::image_side},
    {"image-pixels", &Limits::image_pixels},
    {"scene-bytes", &Limits::scene_bytes},
    {"file-bytes", &Limits::file_bytes},
    {"nodes", &Limits::nodes},
    {"nesting", &Limits::nesting},
    {"image-cache", &Limits::image_cache},
    {"bitmap-cache", &Limits::bitmap_cache},
    {"glyph-cache", &Limits::glyph_cache},
    {"shape-cache", &Limits::shape_cache},
    {"backend-cache", &Limits::backend_cache},
    {"time-ms", &Limits::time_ms},
};

Result<Limits::Member> member_named(std::string_view name) {
  for (const Setting& setting : settings)
    if (setting.name == name) return setting.member;
  std::string names;
  for (const Setting& setting : settings)
    names += fmt::format("{}{}", names.empty() ? "" : ", ", setting.name);
  return failure(ErrorCode::invalid_argument,
                 fmt::format("there is no limit named '{}'; the limits are {}", name, names));
}

}  // namespace

Result<std::uint64_t> Limits::get(std::string_view name) const {
  return member_named(name).map([this](Member member) { return this->*member; });
}

Result<> Limits::set(std::string_view name, std::uint64_t value) {
  const auto member = member_named(name);
  SMALTI_TRY(member);
  this->** member = value;
  return {};
}

Result<> Limits::check(Member limit, std::uint64_t amount, std::string_view what) const {
  if (amount <= this->*limit) return {};
  const std::string_view name = std::ranges::find(settings, limit, &Setting::member)->name;
  return failure(ErrorCode::limit_exceeded,
                 fmt::format("{0} is {1}, over the {2} limit of {3} (raise it with --limit {2}=N)", what,
                             amount, name, this->*limit));
}

Result<> Limits::check(PixelSize size, std::string_view what) const {
  const std::uint64_t side = std::max(size.width, size.height);
  const std::uint64_t pixels = std::uint64_t{size.width} * size.height;
  if (pixels > 0 && side <= image_side && pixels <= image_pixels) return {};

  const std::string subject = fmt::format("{} is {}x{}", what, size.width, size.height);
  if (pixels == 0) return failure(ErrorCode::bad_dimensions, subject + ", and so has no pixels");
  SMALTI_TRY(check(&Limits::image_side, side, subject + ": its longer side"));
  return check(&Limits::image_pixels, pixels, subject + ": its number of pixels");
}

}  // namespace smalti
