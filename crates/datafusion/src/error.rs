//! Why a statement failed.

use std::fmt;
use std::sync::Arc;

use datafusion::arrow::error::ArrowError;
use datafusion::error::DataFusionError;
use graphpeg::{Diagnostic, Severity, Span};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a statement failed. It has changed nothing.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    class: ErrorClass,
    phase: Phase,
    diagnostic: Diagnostic,
    cause: Option<Arc<DataFusionError>>,
}

/// The broad kind of an error. Where the openCypher TCK has a name for it, this is that name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorClass {
    /// The text is not a valid query.
    SyntaxError,
    /// The query is valid, but asks for what cannot be.
    SemanticError,
    /// A parameter has no value.
    ParameterMissing,
    /// A procedure is not registered, or has failed.
    ProcedureError,
    /// A value is of the wrong type.
    TypeError,
    /// A function cannot take a value.
    ArgumentError,
    /// An integer overflowed, or was divided by zero.
    ArithmeticError,
    /// A node or a relationship was used after it was deleted.
    EntityNotFound,
    /// The graph would be left with a relationship that has no node.
    ConstraintVerificationFailed,
    /// The statement is sound, but this crate does not run it.
    Unsupported,
    /// The statement needs more than a limit allows.
    LimitExceeded,
    /// The graph's tables cannot be read, or do not make a graph.
    DataError,
    /// DataFusion failed. [`std::error::Error::source`] gives its error.
    EngineError,
}

/// When an error was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// From the statement alone, before any row was read.
    Compile,
    /// From the values that the statement met.
    Run,
}

impl Error {
    /// An error for your own function or procedure to fail with.
    pub fn new(class: ErrorClass, code: &'static str, message: impl Into<String>) -> Self {
        let diagnostic = Diagnostic::new(Severity::Error, code, Span::default(), message);
        Self(Box::new(Details { class, phase: Phase::Run, diagnostic, cause: None }))
    }

    /// Its broad kind.
    pub fn class(&self) -> ErrorClass {
        self.0.class
    }

    /// Its exact kind, such as `DeleteConnectedNode`. The names are the TCK's where it has one.
    pub fn code(&self) -> &'static str {
        self.0.diagnostic.code
    }

    /// When it was found.
    pub fn phase(&self) -> Phase {
        self.0.phase
    }

    /// The text that caused it. There is none in a plan that was made without spans.
    pub fn span(&self) -> Option<Span> {
        Some(self.0.diagnostic.span).filter(|span| *span != Span::default())
    }

    /// The message, span and help, which [`graphpeg::Source`] can show beside the text.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    pub(crate) fn from_diagnostic(class: ErrorClass, diagnostic: Diagnostic) -> Self {
        Self(Box::new(Details { class, phase: Phase::Compile, diagnostic, cause: None }))
    }

    /// The first span that an error gets is the narrowest, so it stays.
    pub(crate) fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        self.0.diagnostic.span = self.span().or(span.into()).unwrap_or_default();
        self
    }

    pub(crate) fn at_compile_time(mut self) -> Self {
        self.0.phase = Phase::Compile;
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.diagnostic.help = Some(help.into());
        self
    }

    pub(crate) fn wrong_type(message: impl Into<String>) -> Self {
        Self::new(ErrorClass::TypeError, "InvalidArgumentType", message)
    }

    pub(crate) fn bad_argument(message: impl Into<String>) -> Self {
        Self::new(ErrorClass::ArgumentError, "InvalidArgumentValue", message)
    }

    pub(crate) fn out_of_range(message: impl Into<String>) -> Self {
        Self::new(ErrorClass::ArgumentError, "NumberOutOfRange", message)
    }

    pub(crate) fn overflow() -> Self {
        let message = "the result does not fit in a 64-bit integer";
        Self::new(ErrorClass::ArithmeticError, "IntegerOverflow", message)
    }

    pub(crate) fn division_by_zero() -> Self {
        Self::new(ErrorClass::ArithmeticError, "DivisionByZero", "division by zero")
    }

    pub(crate) fn unsupported(what: impl fmt::Display) -> Self {
        Self::new(ErrorClass::Unsupported, "Unsupported", format!("cannot run {what}"))
            .at_compile_time()
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorClass::LimitExceeded, "TooLarge", message)
    }

    pub(crate) fn out_of_memory(detail: impl fmt::Display) -> Self {
        Self::new(
            ErrorClass::LimitExceeded,
            "OutOfMemory",
            "the statement needs more memory than its limit allows",
        )
        .with_help(detail.to_string())
    }

    pub(crate) fn stopped() -> Self {
        Self::new(ErrorClass::LimitExceeded, "Stopped", "the statement was stopped")
    }

    pub(crate) fn bad_data(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(ErrorClass::DataError, code, message)
    }

    /// For what the crate itself should have ruled out.
    pub(crate) fn internal(message: impl fmt::Display) -> Self {
        Self::new(ErrorClass::EngineError, "Internal", format!("internal error: {message}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.0.class, self.0.diagnostic.message)
    }
}

impl fmt::Display for ErrorClass {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_deref().map(|cause| cause as _)
    }
}

/// Finds this crate's own error again, if DataFusion only passed it on.
impl From<DataFusionError> for Error {
    fn from(error: DataFusionError) -> Self {
        let mut wrapped = match error.find_root() {
            DataFusionError::External(inner) if let Some(own) = inner.downcast_ref::<Self>() => {
                return own.clone();
            }
            DataFusionError::ResourcesExhausted(detail) => {
                Self::out_of_memory(detail.lines().last().unwrap_or_default())
            }
            other => Self::new(ErrorClass::EngineError, "DataFusion", other.strip_backtrace()),
        };
        wrapped.0.cause = Some(Arc::new(error));
        wrapped
    }
}

impl From<ArrowError> for Error {
    fn from(error: ArrowError) -> Self {
        DataFusionError::from(error).into()
    }
}

impl From<Error> for DataFusionError {
    fn from(error: Error) -> Self {
        Self::External(Box::new(error))
    }
}
