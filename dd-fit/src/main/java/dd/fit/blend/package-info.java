/** The methods that use the related models, alone or blended with the default. */
package dd.fit.blend;
