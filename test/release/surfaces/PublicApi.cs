// Prints "type: claim" for all that is public in each folder of generated C#. It binds declarations only, which is quick.
// A line that starts with "~" is a shorter call that an optional argument allows.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

static class PublicApi
{
    static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeTypeConstraints,
        memberOptions: SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeConstantValue,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeDefaultValue | SymbolDisplayParameterOptions.IncludeParamsRefOut,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
            | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <summary>The arguments are the folder of the samples, the defines, and the assemblies to refer to.</summary>
    static void Main(string[] args)
    {
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        var options = new CSharpParseOptions(LanguageVersion.CSharp9, preprocessorSymbols: args[1].Split(','));
        var references = args.Skip(2).Select(path => MetadataReference.CreateFromFile(path)).ToList();
        var trees = new Dictionary<string, SyntaxTree>();
        SyntaxTree Parse(string text) => trees[text] = trees.GetValueOrDefault(text) ?? CSharpSyntaxTree.ParseText(text, options);

        foreach (string folder in Directory.GetDirectories(args[0]).Order(StringComparer.Ordinal))
        {
            var files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
            var compilation = CSharpCompilation.Create("Sample", files.Select(File.ReadAllText).Select(Parse), references);
            foreach (INamedTypeSymbol type in TypesIn(compilation.Assembly.GlobalNamespace))
                foreach (string claim in ClaimsOf(type))
                    Console.WriteLine($"{Path.GetFileName(folder)}\t{NameOf(type)}\t{claim}");
        }
    }

    static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol parent)
    {
        foreach (INamespaceOrTypeSymbol child in parent.GetMembers().OfType<INamespaceOrTypeSymbol>().Where(IsVisible))
        {
            if (child is INamedTypeSymbol type) yield return type;
            foreach (INamedTypeSymbol nested in TypesIn(child)) yield return nested;
        }
    }

    static string NameOf(ITypeSymbol type) =>
        type.ToDisplayString(Format.RemoveGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints));

    static IEnumerable<string> ClaimsOf(INamedTypeSymbol type)
    {
        bool isClass = type.TypeKind == TypeKind.Class;
        string modifier = type.IsStatic ? "static " : isClass && type.IsAbstract ? "abstract " : isClass && type.IsSealed ? "sealed " : "";
        string serializable = type.GetAttributes().Any(it => it.AttributeClass?.Name == "SerializableAttribute") ? "serializable " : "";
        string constraints = type.ToDisplayString(Format).Substring(NameOf(type).Length);
        yield return $"{serializable}{modifier}{type.TypeKind.ToString().ToLowerInvariant()}{constraints}";

        if (type.EnumUnderlyingType is { } underlying) yield return $"is {NameOf(underlying)}";
        if (isClass && type.BaseType is { SpecialType: not SpecialType.System_Object } parent) yield return $"is {NameOf(parent)}";
        foreach (INamedTypeSymbol implemented in type.Interfaces.Where(IsVisible)) yield return $"is {NameOf(implemented)}";

        List<ISymbol> members = type.GetMembers().Where(IsVisible).ToList();
        // A new member without a body would break the classes that users derive.
        if (type.TypeKind == TypeKind.Interface || (isClass && type.IsAbstract))
            yield return $"requires [{string.Join(",", members.Where(it => it.IsAbstract).Select(it => it.Name).Order(StringComparer.Ordinal))}]";
        foreach (string claim in members.SelectMany(ClaimsOf)) yield return claim;
    }

    static IEnumerable<string> ClaimsOf(ISymbol member)
    {
        string modifiers = (member.DeclaredAccessibility == Accessibility.Public ? "" : "protected ")
            + (member.IsStatic ? "static " : "") + (member.IsVirtual ? "virtual " : "");
        string head = modifiers + member.ToDisplayString(Format);
        switch (member)
        {
            case IFieldSymbol field when field.ContainingType.TypeKind == TypeKind.Enum:
                yield return FormattableString.Invariant($"{field.Name} = {field.ConstantValue}");
                break;
            case IFieldSymbol field:
                yield return field.IsReadOnly ? $"readonly {head}" : head;
                break;
            case IPropertySymbol property:
                yield return $"{head} {{ get }}";
                if (property.SetMethod is { } setter && IsVisible(setter)) yield return $"{head} {{ set }}";
                break;
            case IEventSymbol:
                yield return $"event {head}";
                break;
            case IMethodSymbol { AssociatedSymbol: null } method when !IsGiven(method):
                string[] parameters = method.Parameters.Select(it => it.ToDisplayString(Format)).ToArray();
                yield return $"{head}({string.Join(", ", parameters)})";
                for (int count = parameters.Length - 1; count >= 0 && method.Parameters[count].IsOptional; count--)
                    yield return $"~{head}({string.Join(", ", parameters.Take(count))})";
                break;
        }
    }

    /// <summary>Every object, enum or delegate has it anyway.</summary>
    static bool IsGiven(IMethodSymbol method) =>
        method.IsOverride && method.Name is "ToString" or "Equals" or "GetHashCode"
        || method.ContainingType.TypeKind == TypeKind.Enum
        || method.ContainingType.TypeKind == TypeKind.Delegate && method.MethodKind != MethodKind.DelegateInvoke;
}
