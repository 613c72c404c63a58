#include <smalti/sdk/color_converter.h>

#include "common_checks.hpp"
#include "memory.hpp"
#include "picture.hpp"

namespace smalti::kit {
namespace {

const smalti_color_converter& converter_of(Subject& subject) {
  return subject.table<smalti_color_converter>(SMALTI_INTERFACE_COLOR_CONVERTER);
}

Picture patch(smalti_pixel_format format, const Rgba& color) {
  return Picture::of(5, 3, format, [&](uint32_t, uint32_t) { return color; });
}

Answer convert(const smalti_color_converter& table, const TestHost& host, const smalti_color_space& from,
               Picture& picture) {
  const std::string before = picture.rows();
  const smalti_pixels pixels = picture.view();
  Answer answer =
      ask([&](smalti_error* error) { return table.to_srgb(host.table(), &from, &pixels, error); });
  picture.require_padding_untouched();
  require(answer || picture.rows() == before, "it failed, and changed the pixels");
  return answer;
}

/// An ICC profile for grey whose samples are linear: a header, a white point and a curve with no entries.
Bytes linear_grey_profile() {
  Bytes profile(188);
  const auto put = [&profile](std::size_t at, std::initializer_list<uint32_t> words) {
    for (const uint32_t word : words)
      for (const int shift : {24, 16, 8, 0}) profile[at++] = static_cast<uint8_t>(word >> shift);
  };
  const auto tag = [](const char(&name)[5]) -> uint32_t {
    return name[0] << 24 | name[1] << 16 | name[2] << 8 | name[3];
  };
  put(0, {188, 0, 0x02100000, tag("mntr"), tag("GRAY"), tag("XYZ ")});
  put(36, {tag("acsp")});
  put(128, {2, tag("wtpt"), 156, 20, tag("kTRC"), 176, 12, tag("XYZ ")});
  for (const std::size_t white : {68, 164}) put(white, {0xf6d6, 0x10000, 0xd32d});
  put(176, {tag("curv")});
  return profile;
}

/// Half of full light, which sRGB writes as 188.
constexpr Rgba linear_grey{128, 128, 128, 77}, srgb_grey{188, 188, 188, 77};

void check_colors(Subject& subject) {
  const Bytes profile = linear_grey_profile();
  const smalti_color_space swapped{
      .chromaticities = {0.3127F, 0.329F, 0.3F, 0.6F, 0.64F, 0.33F, 0.15F, 0.06F}};
  bool any_taken = false;
  for (smalti_pixel_format format = 0; format < format_count; ++format) {
    const auto expect = [&](const char* name, const smalti_color_space& from, const Rgba& given,
                            const Rgba& wanted) {
      subject.doing(text(name, ", in ", format_names[format]));
      Picture picture = patch(format, given);
      const Answer answer = convert(converter_of(subject), TestHost(), from, picture);
      if (answer.status == SMALTI_ERROR_UNSUPPORTED) return;
      answer.must_succeed("to_srgb");
      any_taken = true;
      require_pixel(4, 2, picture.at(4, 2), patch(format, wanted).at(4, 2), 2);
    };
    expect("a gamma of 1", {.gamma = 1}, linear_grey, srgb_grey);
    if (sdk::has_color(format))
      expect("sRGB's red and green swapped", swapped, {200, 90, 40, 77}, {90, 200, 40, 77});
    else
      expect("a linear ICC profile", {.icc = {profile.data(), profile.size()}}, linear_grey, srgb_grey);
  }
  subject.doing("");
  require(any_taken, "it converts nothing");
}

void check_cut_off_profiles(Subject& subject) {
  const Bytes profile = linear_grey_profile();
  for (const std::size_t length : truncated_lengths(profile.size())) {
    subject.doing(text("a profile cut to ", length, " of ", profile.size(), " bytes"));
    const GuardedBytes part(ByteView(profile).first(length));
    Picture picture = patch(SMALTI_PIXEL_RG8, linear_grey);
    const Answer answer = convert(converter_of(subject), TestHost(), {.icc = part.view()}, picture);
    answer.must_not_blame_itself("to_srgb");
    if (answer) require_pixel(0, 0, picture.at(0, 0), srgb_grey, 2);
  }
}

Exercise converter_exercise(Subject& subject) {
  return [&table = converter_of(subject)](const TestHost& host) {
    Picture picture = patch(SMALTI_PIXEL_RGBA8, linear_grey);
    const Answer answer = convert(table, host, {.gamma = 1}, picture);
    answer.must_not_blame_itself("to_srgb");
    return text(answer.status, picture.rows());
  };
}

}  // namespace

Checks converter_checks() {
  return with_common_checks({{"colors", check_colors}, {"cut-off", check_cut_off_profiles}},
                            converter_exercise);
}

}  // namespace smalti::kit
