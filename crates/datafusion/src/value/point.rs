//! Points on a plane, in space, or on the earth.

/// In metres, as Neo4j has it.
const EARTH_RADIUS: f64 = 6_378_140.0;

/// A point with two or three coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    system: ReferenceSystem,
    coordinates: [f64; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReferenceSystem {
    Wgs84 = 4326,
    Wgs84WithHeight = 4979,
    Cartesian = 7203,
    Cartesian3d = 9157,
}

impl ReferenceSystem {
    pub const ALL: [Self; 4] =
        [Self::Wgs84, Self::Wgs84WithHeight, Self::Cartesian, Self::Cartesian3d];

    pub fn with_srid(srid: i64) -> Option<Self> {
        Self::ALL.into_iter().find(|system| *system as i64 == srid)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Wgs84 => "wgs-84",
            Self::Wgs84WithHeight => "wgs-84-3d",
            Self::Cartesian => "cartesian",
            Self::Cartesian3d => "cartesian-3d",
        }
    }

    pub fn is_geographic(self) -> bool {
        matches!(self, Self::Wgs84 | Self::Wgs84WithHeight)
    }

    pub fn dimension(self) -> usize {
        if matches!(self, Self::Wgs84 | Self::Cartesian) { 2 } else { 3 }
    }
}

impl Point {
    pub(crate) fn new(system: ReferenceSystem, coordinates: [f64; 3]) -> Self {
        Self { system, coordinates }
    }

    pub(crate) fn system(&self) -> ReferenceSystem {
        self.system
    }

    /// The number of its coordinate reference system: 4326 or 4979 on the earth, else 7203 or 9157.
    pub fn srid(&self) -> u32 {
        self.system as u32
    }

    /// `x`, `y` and maybe `z`. On the earth they are longitude, latitude and height.
    pub fn coordinates(&self) -> &[f64] {
        &self.coordinates[..self.system.dimension()]
    }

    /// There is none between points of two systems.
    pub(crate) fn distance(&self, other: &Self) -> Option<f64> {
        if self.system != other.system {
            return None;
        }
        let ([x1, y1, z1], [x2, y2, z2]) = (self.coordinates, other.coordinates);
        if !self.system.is_geographic() {
            return Some(((x1 - x2).powi(2) + (y1 - y2).powi(2) + (z1 - z2).powi(2)).sqrt());
        }

        // The haversine formula, on a sphere through the middle of the two heights.
        let [x1, y1, x2, y2] = [x1, y1, x2, y2].map(f64::to_radians);
        let haversine =
            ((y2 - y1) / 2.0).sin().powi(2) + y1.cos() * y2.cos() * ((x2 - x1) / 2.0).sin().powi(2);
        let angle = 2.0 * haversine.sqrt().atan2((1.0 - haversine).sqrt());
        let along_sphere = (EARTH_RADIUS + (z1 + z2) / 2.0) * angle;
        Some((along_sphere.powi(2) + (z1 - z2).powi(2)).sqrt())
    }

    /// A box on the earth may cross the 180th meridian.
    pub(crate) fn is_within(&self, lower: &Self, upper: &Self) -> Option<bool> {
        if self.system != lower.system || self.system != upper.system {
            return None;
        }

        Some((0..self.system.dimension()).all(|axis| {
            let [at, from, to] = [self, lower, upper].map(|point| point.coordinates[axis]);
            let wraps = axis == 0 && self.system.is_geographic() && from > to;
            if wraps { at >= from || at <= to } else { (from..=to).contains(&at) }
        }))
    }
}
