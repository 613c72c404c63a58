#include <fmt/format.h>

#include <cmath>

#include "base/overloaded.hpp"
#include "display/item_names.hpp"

namespace smalti {
namespace detail {
namespace {

std::string text(Point point) {
  return fmt::format("({:g}, {:g})", point.x, point.y);
}

std::string text(Color color) {
  const auto level = [](float value) { return std::lround(std::clamp(value, 0.0F, 1.0F) * 255); };
  return fmt::format("#{:02x}{:02x}{:02x}{:02x}", level(color.r), level(color.g), level(color.b),
                     level(color.a));
}

std::string text(const RoundedRect& box) {
  std::string result = summary(box.rect);
  if (box.radii.square()) return result;
  result += " radii";
  for (const Size corner : box.radii.corners)
    result += fmt::format(" {:g}/{:g}", corner.width, corner.height);
  return result;
}

std::string binding(const PropertyKey& key) {
  return key.empty() ? "" : fmt::format(" bound to '{}'", key.text());
}

std::string text(const Paint& paint) {
  if (paint.pattern() == nullptr) return text(paint.color());
  const std::string tile = summary(paint.pattern()->tiling.tile);
  return std::visit(Overloaded{[&](const Gradient& gradient) {
                                 constexpr std::array kinds{"linear", "radial", "conic"};
                                 return fmt::format("{} gradient of {} stops in {}",
                                                    kinds[gradient.geometry.index()], gradient.stops.size(),
                                                    tile);
                               },
                               [&](const ImagePattern& /*image*/) { return "image in " + tile; },
                               [&](const PropertyKey& key) { return text(paint.color()) + binding(key); }},
                    paint.pattern()->source);
}

std::string text(const Border& border) {
  constexpr std::array styles{"none",   "hidden", "solid", "dotted", "dashed",
                              "double", "groove", "ridge", "inset",  "outset"};
  std::string result = text(border.box);
  const int distinct = border.sides == Sides<BorderSide>::all(border.sides.top) ? 1 : 4;
  for (int i = 0; i < distinct; ++i) {
    const BorderSide& side = border.sides[i];
    result += fmt::format(", {:g} {} {}", side.width, styles[static_cast<std::size_t>(side.style)],
                          text(side.color));
  }
  return result;
}

std::string text(const Path& path, const PathPlacement& placement) {
  return fmt::format("{} at {}", summary(path.bounds()), text(placement.origin + placement.offset));
}

/// A name without its article.
std::string noun(std::string_view name) {
  return std::string(name.substr(name.find(' ') + 1));
}

}  // namespace

std::string summary(const Rect& rect) {
  return fmt::format("[{:.10g}, {:.10g}, {:.10g}, {:.10g}]", rect.x, rect.y, rect.width, rect.height);
}

std::string summary(const Primitive& primitive) {
  const Overloaded facts{
      [](const BoxFill& v) { return text(v.box) + " " + text(v.paint); },
      [](const Border& v) { return text(v); },
      [](const NinePatch& v) { return summary(v.rect) + " " + text(v.source); },
      [](const BoxShadow& v) {
        return fmt::format("{} {} offset {} blur {:g} spread {:g}{}", text(v.box), text(v.color),
                           text(v.offset), v.blur_radius, v.spread, v.inset ? " inset" : "");
      },
      [](const PathFill& v) { return text(v.path, v.placement) + " " + text(v.paint); },
      [](const PathStroke& v) {
        return fmt::format("{} width {:g} {}", text(v.path, v.placement), v.style.width, text(v.paint));
      },
      [](const Glyphs& v) {
        return fmt::format("{} glyphs of size {:g} at {} {}", v.run.glyph_count(), v.run.size(),
                           text(v.origin), text(v.color));
      },
      [](const KeyedGlyphs& v) {
        return fmt::format("{} glyphs of '{}' at {} {}", v.glyphs.size(), v.font.text(), text(v.origin),
                           text(v.color));
      },
      [](const DecorationLine& v) { return summary(v.rect) + " " + text(v.color); },
      [](const BackdropFilter& v) {
        return fmt::format("{} filters {}{}", text(v.box), v.filters.size(),
                           v.looks_past_group ? " past its group" : "");
      },
      [](const HitArea& v) { return fmt::format("{} tag ({}, {:#06x})", text(v.box), v.tag.id, v.tag.kind); },
      [](const VirtualView& v) { return fmt::format("{} of '{}'", summary(v.rect), v.pipeline.text()); }};
  return noun(name_of(primitive)) + " " + std::visit(facts, primitive);
}

std::string summary(const Clip& clip) {
  return std::visit(Overloaded{[](const BoxClip& v) { return (v.outside ? "outside " : "") + text(v.box); },
                               [](const PathClip& v) { return "path " + summary(v.path.bounds()); },
                               [](const MaskClip& v) {
                                 return fmt::format("mask {} paints {}", summary(v.rect),
                                                    v.paints.size() + v.layers.size());
                               }},
                    clip);
}

std::string summary(const Effects& effects) {
  std::string result = fmt::format("opacity {:g}{}", effects.opacity.value, binding(effects.opacity.key));
  if (!effects.filters.empty()) result += fmt::format(" filters {}", effects.filters.size());
  if (effects.blend_mode != BlendMode::normal) result += " blended";
  return effects.isolate ? result + " isolated" : result;
}

std::string summary(const Bindable<Transform>& transform) {
  std::string result = "matrix";
  for (const double value : transform.value.m) result += fmt::format(" {:.4g}", value);
  return result + binding(transform.key);
}

std::string summary(const ScrollFrame& frame) {
  return fmt::format("'{}' {} content {} offset {}", frame.id.text(), summary(frame.viewport),
                     summary(frame.content), text(frame.offset));
}

std::string summary(const Push& push) {
  const Overloaded facts{
      [](const Clip& v) { return summary(v); },
      [](const StackingContext& v) {
        std::string result = summary(v.effects);
        if (v.transform) result += " " + summary(*v.transform) + " about " + text(v.origin);
        for (const Clip& clip : v.clips) result += " clip " + summary(clip);
        return v.preserve_3d ? result + " preserve-3d" : result;
      },
      [](const Perspective& v) { return fmt::format("{:g} about {}", v.distance, text(v.origin)); },
      [](const ScrollContainer& v) { return summary(v.frame); },
      [](const StickyFrame& v) { return summary(v.rect); }};
  return noun(name_of(push)) + " " + std::visit(facts, push);
}

}  // namespace detail

std::string describe(const DisplayList& list) {
  std::string result;
  std::size_t depth = 0;
  const auto line = [&](const std::string& content) {
    result += std::string(2 * depth, ' ') + content + "\n";
  };
  for (const DisplayList::Item& item : list.items()) {
    std::visit(detail::Overloaded{[&](const Primitive& primitive) { line(detail::summary(primitive)); },
                                  [&](const std::shared_ptr<const Push>& push) {
                                    line(detail::summary(*push));
                                    ++depth;
                                  },
                                  [&](Pop) {
                                    if (depth == 0) return line("pop without a push");
                                    --depth;
                                  }},
               item);
  }
  return result;
}

}  // namespace smalti
