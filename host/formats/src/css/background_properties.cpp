// Backgrounds and masks, whose layers have the same grammar.
#include "css/style.hpp"

namespace smalti::formats {
namespace {

using Repeat = ImageLayer::Repeat;
using Attachment = ImageLayer::Attachment;

constexpr Keyword<Attachment> attachments[] = {
    {"scroll", Attachment::scroll}, {"fixed", Attachment::fixed}, {"local", Attachment::local}};

std::optional<LayerLists::Repeats> accept_repeats(Scanner& in) {
  constexpr Keyword<Repeat> names[] = {{"repeat", Repeat::repeat},
                                       {"no-repeat", Repeat::no_repeat},
                                       {"space", Repeat::space},
                                       {"round", Repeat::round}};
  if (in.accept("repeat-x")) return {{Repeat::repeat, Repeat::no_repeat}};
  if (in.accept("repeat-y")) return {{Repeat::no_repeat, Repeat::repeat}};
  const std::optional<Repeat> x = in.accept(names);
  if (!x) return std::nullopt;
  return {{*x, in.accept(names).value_or(*x)}};
}

ImageLayer::Sizing read_size(Scanner& in) {
  if (in.accept("contain")) return {ImageLayer::Fit::contain};
  if (in.accept("cover")) return {ImageLayer::Fit::cover};
  ImageLayer::Sizing size;
  if (!in.accept("auto")) size.width = read_length(in, Sign::not_negative);
  if (!in.accept("auto")) size.height = accept_length(in, Sign::not_negative);
  return size;
}

std::optional<LayerLists::Clip> accept_clip(Scanner& in) {
  if (in.accept("text")) return std::make_optional<LayerLists::Clip>();
  if (const auto edge = in.accept(box_edges)) return std::make_optional<LayerLists::Clip>(*edge);
  return std::nullopt;
}

Length read_axis_position(Scanner& in, std::string_view near_edge, std::string_view far_edge) {
  if (in.accept("center")) return percent(50);
  if (in.accept(near_edge)) return accept_length(in).value_or(Length{});
  if (!in.accept(far_edge)) return read_length(in);
  const Length offset = accept_length(in).value_or(Length{});
  return {-offset.pixels, 100 - offset.percent};
}

/// One layer of a shorthand. Only a background's may have a colour and an attachment.
std::optional<Color> read_layer(Scanner& in, LayerLists& lists, bool of_background) {
  std::optional<Color> color;
  std::optional<BoxImage> image;
  std::optional<LengthPair> position;
  ImageLayer::Sizing size;
  std::optional<LayerLists::Repeats> repeats;
  std::optional<BoxEdge> origin;
  std::optional<LayerLists::Clip> clip;
  std::optional<Attachment> attachment;
  do {
    if (accept_once(in, position, [](Scanner& s) { return accept_position(s); })) {
      if (in.accept('/')) size = read_size(in);
    } else if (!accept_once(in, image, accept_image) && !accept_once(in, repeats, accept_repeats) &&
               !accept_once(in, origin, [](Scanner& s) { return s.accept(box_edges); }) &&
               !(of_background &&
                 (accept_once(in, color, accept_color) || accept_once(in, clip, accept_clip) ||
                  accept_once(in, attachment, [](Scanner& s) { return s.accept(attachments); })))) {
      in.fail(of_background ? "a colour, an image, a position or a repeat"
                            : "an image, a position or a repeat");
    }
  } while (!in.at_item_end());

  lists.images.push_back(std::move(image).value_or(BoxImage()));
  lists.xs.push_back(position.value_or(LengthPair{}).x);
  lists.ys.push_back(position.value_or(LengthPair{}).y);
  lists.sizes.push_back(size);
  lists.repeats.push_back(repeats.value_or(LayerLists::Repeats{Repeat::repeat, Repeat::repeat}));
  lists.origins.push_back(origin.value_or(of_background ? BoxEdge::padding : BoxEdge::border));
  lists.clips.push_back(clip.value_or(origin.value_or(BoxEdge::border)));
  lists.attachments.push_back(attachment.value_or(Attachment::scroll));
  return color;
}

void apply_background(Scanner& in, Style& style) {
  style.background = {};
  Scanner lone = in;
  std::optional<Color> color = accept_color(lone);
  if (color && lone.at_end()) {
    in = lone;
  } else {
    do {
      color = read_layer(in, style.background, true);
      if (color && in.at(',')) in.fail("the end, because only the last layer may have a colour");
    } while (in.accept(','));
  }
  style.box.background_color = color.value_or(transparent);
}

void apply_mask(Scanner& in, Style& style) {
  style.mask = {};
  do {
    read_layer(in, style.mask, false);
  } while (in.accept(','));
}

template <LayerLists Style::* lists>
void apply_images(Scanner& in, Style& style) {
  (style.*lists).images =
      read_list(in, [](Scanner& s) { return s.need(accept_image(s), "url(), a gradient or none"); });
}

template <LayerLists Style::* lists>
void apply_positions(Scanner& in, Style& style) {
  (style.*lists).xs.clear();
  (style.*lists).ys.clear();
  for (const LengthPair& position : read_list(in, read_position)) {
    (style.*lists).xs.push_back(position.x);
    (style.*lists).ys.push_back(position.y);
  }
}

template <LayerLists Style::* lists>
void apply_sizes(Scanner& in, Style& style) {
  (style.*lists).sizes = read_list(in, read_size);
}

template <LayerLists Style::* lists>
void apply_repeats(Scanner& in, Style& style) {
  (style.*lists).repeats = read_list(in, [](Scanner& s) { return s.need(accept_repeats(s), ""); });
}

template <LayerLists Style::* lists>
void apply_origins(Scanner& in, Style& style) {
  (style.*lists).origins = read_list(in, [](Scanner& s) { return s.expect(box_edges); });
}

constexpr Property background_table[] = {
    {"background", apply_background},
    {"background-color", [](Scanner& in, Style& style) { style.box.background_color = read_color(in); }},
    {"background-image", apply_images<&Style::background>},
    {"background-position", apply_positions<&Style::background>},
    {"background-position-x",
     [](Scanner& in, Style& style) {
       style.background.xs = read_list(in, [](Scanner& s) { return read_axis_position(s, "left", "right"); });
     }},
    {"background-position-y",
     [](Scanner& in, Style& style) {
       style.background.ys = read_list(in, [](Scanner& s) { return read_axis_position(s, "top", "bottom"); });
     }},
    {"background-size", apply_sizes<&Style::background>},
    {"background-repeat", apply_repeats<&Style::background>},
    {"background-origin", apply_origins<&Style::background>},
    {"background-clip",
     [](Scanner& in, Style& style) {
       style.background.clips = read_list(in, [](Scanner& s) { return s.need(accept_clip(s), ""); });
     }},
    {"background-attachment",
     [](Scanner& in, Style& style) {
       style.background.attachments = read_list(in, [](Scanner& s) { return s.expect(attachments); });
     }},
    {"mask", apply_mask},
    {"mask-image", apply_images<&Style::mask>},
    {"mask-position", apply_positions<&Style::mask>},
    {"mask-size", apply_sizes<&Style::mask>},
    {"mask-repeat", apply_repeats<&Style::mask>},
    {"mask-origin", apply_origins<&Style::mask>},
};

template <class T>
T cycled(const std::vector<T>& list, std::size_t index, const T& initial) {
  return list.empty() ? initial : list[index % list.size()];
}

}  // namespace

std::vector<ImageLayer> LayerLists::layers(BoxEdge default_origin) const {
  std::vector<ImageLayer> result;
  for (std::size_t i = 0; i < std::max<std::size_t>(images.size(), clips.empty() ? 0 : 1); ++i) {
    const Repeats repeat = cycled(repeats, i, {Repeat::repeat, Repeat::repeat});
    const Clip clip = cycled(clips, i, Clip(BoxEdge::border));
    result.push_back({.image = cycled(images, i, {}),
                      .position = {cycled(xs, i, {}), cycled(ys, i, {})},
                      .size = cycled(sizes, i, {}),
                      .repeat_x = repeat.x,
                      .repeat_y = repeat.y,
                      .origin = cycled(origins, i, default_origin),
                      .clip = clip.value_or(BoxEdge::border),
                      .clip_to_text = !clip,
                      .attachment = cycled(attachments, i, Attachment::scroll)});
  }
  if (result.size() == 1 && std::holds_alternative<std::monostate>(result[0].image) &&
      result[0].clip == BoxEdge::border && !result[0].clip_to_text) {
    result.clear();
  }
  return result;
}

std::span<const Property> background_properties() {
  return background_table;
}

}  // namespace smalti::formats
